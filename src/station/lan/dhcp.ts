import { BOARD_IP, BOOT_FILE, GATEWAY_IP, HOST_IP, NETMASK } from './addresses';

export const DHCP_SERVER_PORT = 67;
export const DHCP_CLIENT_PORT = 68;

const OPTIONS_AT = 240;
const MAGIC_COOKIE = 0x6382_5363;
const Option = {
  padding: 0,
  netmask: 1,
  router: 3,
  requestedIp: 50,
  lease: 51,
  type: 53,
  server: 54,
  end: 255,
} as const;
const Message = { discover: 1, offer: 2, request: 3, accept: 5, refuse: 6 } as const;
const LEASE_SECONDS = 86_400;
const SHORTEST_MESSAGE = 300;

function findOption(message: Buffer, wanted: number): Buffer | undefined {
  for (let at = OPTIONS_AT; at + 1 < message.length && message[at] !== Option.end;) {
    const end = message[at] === Option.padding ? at + 1 : at + 2 + message[at + 1];
    if (message[at] === wanted) return message.subarray(at + 2, end);
    at = end;
  }
  return undefined;
}

function wordOption(option: number, value: number): Buffer {
  const bytes = Buffer.from([option, 4, 0, 0, 0, 0]);
  bytes.writeUInt32BE(value, 2);
  return bytes;
}

function replyTypeFor(request: Buffer, type: number): number | undefined {
  if (type === Message.discover) return Message.offer;
  if (type !== Message.request) return undefined;
  const wanted = findOption(request, Option.requestedIp);
  return wanted?.length === 4 && wanted.readUInt32BE() !== BOARD_IP
    ? Message.refuse
    : Message.accept;
}

/** The answer to a DHCP or plain BOOTP request. There is one client, and so one lease. */
export function answerDhcp(request: Buffer): Buffer | undefined {
  if (request.length < OPTIONS_AT || request[0] !== 1) return undefined;
  const type = findOption(request, Option.type)?.at(0);
  const replyType = type === undefined ? undefined : replyTypeFor(request, type);
  if (type !== undefined && replyType === undefined) return undefined;

  const reply = Buffer.alloc(SHORTEST_MESSAGE);
  // The transaction, the flags and the client's hardware address are echoed.
  request.copy(reply, 0, 0, 44);
  reply[0] = 2;
  reply.writeUInt32BE(replyType === Message.refuse ? 0 : BOARD_IP, 16);
  reply.writeUInt32BE(HOST_IP, 20);
  reply.write(BOOT_FILE, 108, 'latin1');
  reply.writeUInt32BE(MAGIC_COOKIE, OPTIONS_AT - 4);
  Buffer.concat([
    Buffer.from(replyType ? [Option.type, 1, replyType] : []),
    wordOption(Option.server, HOST_IP),
    wordOption(Option.lease, LEASE_SECONDS),
    wordOption(Option.netmask, NETMASK),
    wordOption(Option.router, GATEWAY_IP),
    Buffer.from([Option.end]),
  ]).copy(reply, OPTIONS_AT);
  return reply;
}
