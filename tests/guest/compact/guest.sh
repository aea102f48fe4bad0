# A few programs, and no service manager.
init="init=/opt/guest/init"
