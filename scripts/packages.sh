# shellcheck shell=sh
# Functions for the scripts that install what the tests need, on Debian and its relatives.
# Anywhere else, or without the right to install, they name what is missing.

if [ "$(uname)" != Linux ]; then
	echo "The end-to-end tests need Linux. Run the rest with: make lint unit" >&2
	exit 1
fi

missing=

# need PACKAGE COMMAND...: any one of the commands will do.
need() {
	package=$1
	shift
	for command; do
		if command -v "$command" >/dev/null; then return; fi
	done
	missing="$missing $package"
}

# need_library PACKAGE FILE
need_library() {
	PATH="$PATH:/sbin:/usr/sbin" ldconfig -p 2>/dev/null | grep -qF "$2" || missing="$missing $1"
}

# need_file PACKAGE PATH
need_file() {
	[ -e "$2" ] || missing="$missing $1"
}

# install_missing installs the packages that the calls above have found missing.
install_missing() {
	if [ -z "$missing" ]; then return; fi
	if ! command -v apt-get >/dev/null; then
		echo "The tests need your system's equivalents of these Debian packages:$missing" >&2
		exit 1
	fi
	as_root=
	if [ "$(id -u)" != 0 ]; then
		as_root="sudo -n"
		if ! $as_root true 2>/dev/null; then
			echo "The tests need more packages. Run: sudo apt-get install$missing" >&2
			exit 1
		fi
	fi
	echo "Installing:$missing" >&2
	$as_root apt-get update -qq
	# shellcheck disable=SC2086 # one word for each package
	$as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends $missing
	missing=
}
