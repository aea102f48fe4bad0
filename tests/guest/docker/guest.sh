# Docker and containerd, and no service manager.
packages="$packages containerd docker.io mount"
init="init=/opt/guest/init"
