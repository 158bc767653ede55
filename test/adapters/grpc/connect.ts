import { createFileRegistry, fromBinary } from '@bufbuild/protobuf';
import { FileDescriptorSetSchema } from '@bufbuild/protobuf/wkt';
import { createClient } from '@connectrpc/connect';
import { createGrpcWebTransport } from '@connectrpc/connect-web';

/** The descriptors of the ASP.NET server's gRPC service. */
export async function descriptorsOf(url) {
  const response = await fetch(`${url}/grpc/descriptors`);
  return fromBinary(FileDescriptorSetSchema, new Uint8Array(await response.arrayBuffer()));
}

/** The options for `grpc` that reach that service over gRPC-Web. */
export function connect(url, descriptors, transportOptions = {}) {
  const service = createFileRegistry(descriptors).getService('catalog.Catalog');
  const client = createClient(service, createGrpcWebTransport({ baseUrl: url, ...transportOptions }));
  return { service, client, textFilter: (op, field, literal) => `${op}(${field}, ${literal})` };
}
