// Adds manifest.json to an OCI layout. "docker load" reads that in place of index.json.

const [layout, tag] = Deno.args;
const read = (path) => JSON.parse(Deno.readTextFileSync(`${layout}/${path}`));
const blobPath = ({ digest }) => `blobs/${digest.replace(":", "/")}`;

const { config, layers } = read(blobPath(read("index.json").manifests[0]));
const manifest = [{ Config: blobPath(config), RepoTags: [tag], Layers: layers.map(blobPath) }];
Deno.writeTextFileSync(`${layout}/manifest.json`, JSON.stringify(manifest));
