import { isIP } from "node:net";
import { AnonymousCredential, ContainerClient } from "@azure/storage-blob";
import { DocentError } from "../../../core/errors.js";
import { MAX_FILE_BYTES, TOO_LARGE } from "../../../core/limits.js";
import { isLoopback } from "../../../core/loopback.js";
import { isClutter, type FileSource, type SourceFile } from "../../../core/ports/file-source.js";
import type { Identity } from "../../../core/service.js";
import { STORAGE_OPTIONS } from "../client-options.js";
import { identityCredential } from "../credential.js";
import { calling, codeOf, unless, type Described } from "../service-error.js";
import { downloadBlob } from "./blob-files.js";

const AZURE_HOST = /\.blob\.(core\.(windows\.net|usgovcloudapi\.net|chinacloudapi\.cn)|storage\.azure\.net)$/i;
const PAGE_SIZE = 1000;
const LISTING_MS = 120_000;
const CAUSES: Record<string, string> = {
  BlobArchived: "It is in the archive tier. Move it to an online tier.",
  BlobNotFound: "It was deleted after it was listed.",
};

interface Blob {
  name: string;
  properties: { etag?: string; contentLength?: number };
  metadata?: Record<string, string>;
}

/** An account with folders of its own lists each as an empty blob. */
const isFolder = ({ name, metadata }: Blob) => name.endsWith("/") || metadata?.hdi_isfolder === "true";

/** A container, a folder or a blob in it, or the start of some blobs' names. The SAS stays inside the client. */
export class BlobSource implements FileSource {
  readonly id: string;
  private readonly container: ContainerClient;
  private readonly root: string;
  private readonly path: string;
  private readonly service: Described;

  constructor(
    address: string,
    access: { identity?: Identity; sas?: string },
    private readonly pageSize = PAGE_SIZE,
  ) {
    const { url, root, path } = parse(address);
    const sas = url.search.slice(1) || access.sas?.replace(/^\?/, "");
    // A token for Storage opens every account that the identity may use, so no other host gets one.
    const isTrusted = url.protocol === "https:" && (AZURE_HOST.test(url.hostname) || isLoopback(url.hostname));
    const identity = !sas && isTrusted ? access.identity : undefined;
    const credential = identity ? identityCredential(identity) : new AnonymousCredential();
    [this.root, this.path, this.id] = [root, path, `${root}/${path}`.replace(/\/$/, "")];
    this.container = new ContainerClient(sas ? `${root}?${sas}` : root, credential, STORAGE_OPTIONS);
    this.service = {
      name: "Blob Storage",
      address: "the container's address",
      roles: "the role Storage Blob Data Reader",
      secret: identity
        ? undefined
        : sas
          ? "that the SAS is whole, has not expired and allows read and list"
          : "that the address has a SAS or DOCENT_AZURE_IDENTITY is set",
    };
  }

  async *files(): AsyncGenerator<SourceFile> {
    const { path } = this;
    const parent = path.slice(0, path.lastIndexOf("/") + 1);
    const single = path === parent ? undefined : await this.single();
    // "hr" means the folder "hr/" if there is one, and then not "hr-old/".
    const folder = path === parent ? path : `${path}/`;
    if (single) yield this.fileOf(single, parent);
    else if (!(yield* this.below(folder, folder)) && folder !== path) yield* this.below(path, parent);
  }

  private async single(): Promise<Blob | undefined> {
    const properties = await calling(this.service, () =>
      this.container
        .getBlobClient(this.path)
        .getProperties({ abortSignal: AbortSignal.timeout(LISTING_MS) })
        .catch(unless(404)),
    );
    const blob = properties && { name: this.path, properties, metadata: properties.metadata };
    return blob && !isFolder(blob) ? blob : undefined;
  }

  /** Returns whether any blob starts with `prefix`. */
  private async *below(prefix: string, folder: string): AsyncGenerator<SourceFile, boolean> {
    let [any, continuationToken] = [false, undefined as string | undefined];
    do {
      const options = { prefix, includeMetadata: true, abortSignal: AbortSignal.timeout(LISTING_MS) };
      const pages = this.container.listBlobsFlat(options).byPage({ continuationToken, maxPageSize: this.pageSize });
      const page = await calling(this.service, () => pages.next());
      if (page.done) break;
      for (const blob of page.value.segment.blobItems) {
        any = true;
        if (!isFolder(blob) && !blob.name.slice(folder.length).split("/").some(isClutter))
          yield this.fileOf(blob, folder);
      }
      // A page may be empty although more follow.
      ({ continuationToken } = page.value);
    } while (continuationToken);
    return any;
  }

  private fileOf({ name, properties: { etag, contentLength = 0 } }: Blob, folder: string): SourceFile {
    const read = async () => {
      if (contentLength > MAX_FILE_BYTES) throw new DocentError("file", TOO_LARGE);
      return downloadBlob(this.container.getBlobClient(name)).catch((error: unknown) => {
        const cause = CAUSES[codeOf(error) ?? ""];
        throw cause ? new DocentError("file", cause) : error;
      });
    };
    return {
      file: name.slice(folder.length),
      origin: `${this.root}/${name}`,
      // A listing gives it without the quotes that a header has.
      version: etag?.replaceAll('"', ""),
      read: () => calling(this.service, read),
    };
  }
}

function parse(address: string): { url: URL; root: string; path: string } {
  const refuse = (message: string) => new DocentError("input", message);
  if (!URL.canParse(address)) throw refuse("It is not a valid address.");
  const url = new URL(address);
  // Data Lake's address lists by another protocol. The same files, and the same SAS, are at the account's blob address.
  const blobHost = url.hostname.replace(".dfs.", ".blob.");
  if (AZURE_HOST.test(blobHost)) url.hostname = blobHost;
  if (url.protocol !== "https:" && !isLoopback(url.hostname))
    throw refuse("Plain HTTP is allowed on loopback only. Use the address that starts with https://.");
  // An emulator has the account's name in the path, before the container's.
  const depth = isLoopback(url.hostname) || isIP(url.hostname) ? 2 : 1;
  const segments = url.pathname.split("/").slice(1);
  if (!segments[depth - 1])
    throw refuse("It names no container. Use an address such as https://ACCOUNT.blob.core.windows.net/CONTAINER.");
  const path = segments
    .slice(depth)
    .join("/")
    .replace(/(%[\da-f]{2})+/gi, (escapes) => Buffer.from(escapes.replaceAll("%", ""), "hex").toString());
  return { url, root: [url.origin, ...segments.slice(0, depth)].join("/"), path };
}
