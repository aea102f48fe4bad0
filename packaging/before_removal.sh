# The administrator may have enabled the timer.
if [ -d /run/systemd/system ] && [ -z "${DPKG_ROOT-}" ]; then
  systemctl stop shmscope-clean.timer || true
fi
rm -f "${DPKG_ROOT-}/etc/systemd/system/timers.target.wants/shmscope-clean.timer"
rm -rf "${DPKG_ROOT-}/var/cache/shmscope/"*
