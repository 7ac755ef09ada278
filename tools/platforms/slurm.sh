#!/usr/bin/env bash
# Runs the Slurm recipe of docs/tables.md, with a smaller table, on a cluster of one node. One task
# is requeued and another is killed, and the merged table must still be that of a plain run.
# It needs root. The cluster has its own network and processes, so only loopback reaches it, and
# all of it ends with this script.
source "$(dirname "$0")/common.sh"

if [[ ${1:-} != --inside ]]; then
  [[ $(package_manager) == apt ]] || fail "this needs Debian"
  need slurmctld slurmd slurm-client munge iproute2 procps
  native=$(native_command)
  as_root unshare --net --uts --pid --mount-proc --fork --kill-child "$0" --inside "$native"
  exit
fi

work=$(mktemp -d)
finish() {
  if (($? != 0)); then tail -n 15 "$work"/*.log "$work"/run/slurm-*.out >&2 || true; fi
  rm -rf "$work"
}
trap finish EXIT
mkdir "$work"/{bin,state,spool,run}
chmod 755 "$work"
ln -s "$2" "$work/bin/unbessel"
export PATH=$work/bin:$PATH:/usr/sbin SLURM_CONF=$work/slurm.conf

# WHAT COMMAND...  Repeats the command until it succeeds, for two minutes at most.
await() {
  local deadline=$((SECONDS + 120))
  until "${@:2}" 2>/dev/null; do
    ((SECONDS < deadline)) || fail "gave up waiting for $1: $(squeue -r 2>&1)"
    sleep 0.05
  done
}
prints() { [[ $("${@:2}") == "$1" ]]; }

start_cluster() {
  ip link set lo up
  # With 127.0.0.1 as its only address, the C library tells Slurm that there is no IPv4.
  ip address add 127.0.0.2/8 dev lo
  hostname localhost
  # The node claims the eight cores that a task of the recipe asks for, so tasks run one at a time.
  cat >"$SLURM_CONF" <<END
ClusterName=unbessel
SlurmctldHost=localhost(127.0.0.1)
SlurmUser=root
AuthInfo=socket=$work/munge.socket,cred_expire=5
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/spool
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/slurmd.pid
MailProg=/bin/true
ProctrackType=proctrack/linuxproc
SelectType=select/cons_tres
SchedulerParameters=sched_interval=1,batch_sched_delay=0
SlurmdParameters=config_overrides
NodeName=localhost NodeAddr=127.0.0.1 CPUs=8
PartitionName=all Nodes=localhost Default=yes
END
  mungekey --create --keyfile "$work/munge.key"
  munged --foreground --key-file "$work/munge.key" --socket "$work/munge.socket" \
    --pid-file "$work/munge.pid" --seed-file "$work/munge.seed" >"$work/munge.log" 2>&1 &
  await munged test -S "$work/munge.socket"
  slurmctld -D >"$work/slurmctld.log" 2>&1 &
  slurmd -D >"$work/slurmd.log" 2>&1 &
  await "the node" prints idle sinfo --noheader --format %t
}

# The number of the bash block in the manual's section on Slurm.
recipe() {
  awk -v wanted="$1" '/^```/ { inside = $0 == "```bash" && ++count == wanted; next } inside' "$root/docs/tables.md"
}

# TASK  Stops its process once a part of its shard is safely written, and prints the number of that process.
stop_midway() {
  has_begun() { (($(journal_bytes "$1") > 1000000)); }
  await "task $1 to write" has_begun "$1"
  local process
  process=$(pgrep -f "^unbessel table .*part-$1.csv")
  kill -STOP "$process"
  [[ ! -e part-$1.csv ]] || fail "task $1 finished before it could be stopped"
  echo "$process"
}
journal_bytes() { sed -n 's/^  "bytes": \([0-9]*\),$/\1/p' "part-$1.csv.resume.json"; }

# TASK  A task that started afresh would first cut its file back to nothing.
await_resumed() {
  goes_on() {
    local size
    size=$(stat -c %s "part-$1.csv.partial") || { [[ -e part-$1.csv ]]; return; }
    ((size > 1000000)) || fail "task $1 started afresh" 2>>"$work/tasks.log"
    return 1
  }
  await "task $1 to finish" goes_on "$1"
}

start_cluster
cd "$work/run"
points='--orders 1/3+1i --args 0.0005:120:0.0005'
recipe 1 | sed "s/\b64\b/3/; s|--orders [^ ]* --args [^ ]*|$points|" >table.sh
recipe 2 >submit.sh
grep -qF -- "$points" table.sh && grep -q sbatch submit.sh || fail "docs/tables.md has no recipe of the known form"

echo "Submitting three tasks and their merge to $(slurmd --version)"
bash -e submit.sh
array=$(squeue --noheader --name table.sh --format %F | sed -n 1p)
stop_midway 1 >/dev/null
scontrol requeue "${array}_1"
await_resumed 1 &
watcher=$!
kill -KILL "$(stop_midway 2)"
wait "$watcher"
[[ $(scontrol show job "${array}_1") == *Restarts=1* ]] || fail "task 1 was not requeued"
echo "Task 1 was requeued, and went on where it had stopped"

await "the queue to empty" prints '' squeue --noheader
[[ ! -e table.csv && ! -e part-2.csv ]] || fail "the killed task was taken for finished"
finished=$(stat -c %y part-1.csv part-3.csv)
bash -e submit.sh
await_resumed 2
await "the merge" prints '' squeue --noheader
[[ $(stat -c %y part-1.csv part-3.csv) == "$finished" ]] || fail "finished shards were written again"
echo "Task 2 was killed, and went on when the recipe was submitted again"

# shellcheck disable=SC2086
unbessel table j $points --digits 50 --output plain.csv
cmp plain.csv table.csv
cmp plain.csv.manifest.json table.csv.manifest.json
echo "The merged table and its manifest are those of a plain run"
