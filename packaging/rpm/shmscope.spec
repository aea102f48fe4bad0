# build.sh stages the files, and defines the macros that are not rpm's own.

# Ship Deno as its authors built it.
%global __os_install_post %{nil}
%global debug_package %{nil}
%global _build_id_links none
# The same input gives the same bytes.
%global _buildhost localhost
%global use_source_date_epoch_as_buildtime 1
%global clamp_mtime_to_source_date_epoch 1
# xz at its quickest level, as for the .deb.
%global _binary_payload w0.xzdio

Name: shmscope
Version: %{release_version}
Release: 1
Summary: %{release_summary}
License: MIT
Group: Applications/System

# Libraries are required by soname, because distributions name their packages differently.
AutoReqProv: no
Requires: libc.so.6(GLIBC_2.27)(64bit)
Requires: libgcc_s.so.1()(64bit)
Requires: /bin/sh
Requires: coreutils
Requires(preun): coreutils
Recommends: libpcre2-8.so.0()(64bit)
Recommends: libdw.so.1()(64bit)
Suggests: libcrypto.so.3()(64bit)

%description
%(cat '%{packaging}/description.txt')

%install
cp -a '%{staged_root}/.' '%{buildroot}'

%preun
[ "$1" = 0 ] || exit 0
%(cat '%{packaging}/before_removal.sh')

%files
/usr/bin/shmscope
/usr/lib/shmscope
/usr/lib/systemd/system/shmscope-clean.service
/usr/lib/systemd/system/shmscope-clean.timer
# The shells need not be installed, so the package shares their directories.
/usr/share/bash-completion
/usr/share/fish
/usr/share/zsh
%doc /usr/share/doc/shmscope
%doc /usr/share/man/man1/shmscope.1.gz
%license /usr/share/licenses/shmscope
%dir /var/cache/shmscope

%changelog
* %{release_day} The shmscope authors - %{release_version}-1
- Release %{release_version}.
