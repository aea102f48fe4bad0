// The .deb and the .rpm, installed by dpkg and rpm in a small Debian root that has no Node.

import { assert, assertEquals, assertMatch } from "@std/assert";
import { PROJECT, SCRATCH } from "../support/sandbox.js";
import { ROOT, test, tool } from "../support/test.js";
import { ARCH, assertDoesMainJob, buildPackage, CPU, VERSION } from "./support.js";

const TIMER = "shmscope-clean.timer";
const BASE = `${SCRATCH}/debian-root`;

/** Only what the .deb depends on and a shell, so that a dependency that it forgot would show. */
async function makeRoot(box) {
  await box.shOk(`
    [ -d ${BASE} ] ||
      bash '${PROJECT}/packaging/oci/debian_root.sh' ${ARCH} ${BASE} libc6 libgcc-s1 coreutils dash
    cp -a ${BASE} root
    mkdir -p root/{dev,proc,root,run,tmp,var/{cache,tmp},usr/share/{licenses,man/man1}}
    mkdir -p root/etc/systemd/system/timers.target.wants
    echo root:x:0:0::/root:/bin/sh >root/etc/passwd
    echo root:x:0: >root/etc/group`);
}

/** A command prefix. Its mounts end with the command, so nothing can be deleted through them. */
const IN_ROOT = [
  ...["unshare", "--mount", "sh", "-ec"],
  `for top in dev proc run; do mount --rbind /$top root/$top; done
   exec chroot root env -i PATH=/usr/bin HOME=/root "$@"`,
  "sh",
];

/** Everything but the package managers' own databases. */
async function pathsInRoot(box) {
  return new Set((await box.shOk("find root -path root/var/lib -prune -o -print")).lines);
}

async function assertInstallsAndRemoves(box, { install, remove, files }) {
  await makeRoot(box);
  const before = await pathsInRoot(box);
  await box.shOk(install);

  const inRoot = (script) => box.exec(IN_ROOT, "sh", "-ec", script);
  assertEquals((await inRoot("command -v node || command -v deno")).out, "");
  assertEquals((await inRoot("shmscope --version")).out, `shmscope ${VERSION}\n`);
  await assertDoesMainJob(box, [...IN_ROOT, "shmscope"], "/run/case");
  assert(box.files("root/var/cache/shmscope").length > 0, "root's cache is in use");

  const page = await box.shOk("man --manpath root/usr/share/man shmscope");
  assertMatch(page.out, new RegExp(`shmscope ${VERSION}`));
  for (const [path, content] of Object.entries(files)) {
    assertMatch(box.read(`root/usr/share/${path}`), content);
  }
  assertMatch(box.read("root/usr/share/bash-completion/completions/shmscope"), /^complete /m);
  assertMatch(box.read("root/usr/share/fish/vendor_completions.d/shmscope.fish"), /^complete /m);

  assertEquals((await box.sh(`systemctl --root root is-enabled ${TIMER}`)).out, "disabled\n");
  const service = box.read("root/usr/lib/systemd/system/shmscope-clean.service");
  const job = service.match(/^ExecStart=(.*)/m)[1];
  assertMatch((await inRoot(job)).err, /^shmscope: .*shmscope\.keep/);
  const cleaned = await inRoot(`: >/etc/shmscope.keep; ${job}; rm /etc/shmscope.keep`);
  assertEquals([cleaned.code, cleaned.json.segments], [0, []]);
  await box.shOk(`systemctl --root root enable ${TIMER}`);

  await box.shOk(remove);
  assertEquals([...(await pathsInRoot(box)).difference(before)], []);
}

const NEEDS = [ROOT, ...["apt-get", "npm", "man", "systemctl"].map(tool)];

test("the .deb installs, works and leaves nothing behind", ...NEEDS, async (box) => {
  await buildPackage(box, "deb");
  // This machine's dpkg may be configured to leave out manuals.
  const dpkg = "dpkg --root=$PWD/root --log=/dev/null --path-include='*'";
  await assertInstallsAndRemoves(box, {
    install: `${dpkg} --install shmscope_${VERSION}_${ARCH}.deb`,
    remove: `${dpkg} --remove shmscope; ! grep shmscope root/var/lib/dpkg/status`,
    files: {
      "doc/shmscope/copyright": /The shmscope authors[^]*Copyright [\d-]+ the Deno authors/,
      "zsh/vendor-completions/_shmscope": /^#compdef shmscope/,
    },
  });
});

test("the .rpm installs, works and leaves nothing behind", ...NEEDS, tool("rpm"), async (box) => {
  await buildPackage(box, "rpm");
  const rpm = "rpm --root $PWD/root --dbpath /var/lib/rpm";
  await assertInstallsAndRemoves(box, {
    // rpm does not know what Debian's packages provide.
    install: `${rpm} --install --nodeps shmscope-${VERSION}-1.${CPU}.rpm`,
    remove: `${rpm} --erase shmscope`,
    files: {
      "licenses/shmscope/LICENSE.deno": /Copyright [\d-]+ the Deno authors/,
      "zsh/site-functions/_shmscope": /^#compdef shmscope/,
    },
  });
});
