# What the launchers share. They set $root to the checkout, and then source this file.

java=${JAVA_HOME:+$JAVA_HOME/bin/}java

# build MODULE JAR: builds the jar if it is missing or older than its sources. It writes only to
# standard error, and leaves standard input alone.
build() {
  is_fresh "$1" "$2" && return
  command -v mvn >/dev/null || { echo "threadx: the first use needs Maven (mvn) 3.8.7 or newer" >&2; exit 1; }
  mkdir -p "$root/target"
  (
    # Two launchers in one shell pipeline start at once.
    if command -v flock >/dev/null; then flock 9; fi
    is_fresh "$1" "$2" && exit
    echo "threadx: building $1 ..." >&2
    log=$root/target/launcher.log
    mvn -B -f "$root/pom.xml" -Dquick -Dmaven.test.skip -pl "$1" -am package </dev/null >"$log" 2>&1 ||
      { tail -n 30 "$log" >&2; echo "threadx: the build failed; see $log" >&2; exit 1; }
    touch "$2" "$2.built"
  ) 9>"$root/target/launcher.lock" || exit 1
}

is_fresh() {
  [ -f "$2" ] && [ -f "$2.built" ] &&
    [ -z "$(find "$root/pom.xml" "$root"/{api,compiler,"$1"}/{pom.xml,src/main} -newer "$2.built" | head -n 1)" ]
}
