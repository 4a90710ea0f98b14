import { BOARD_IP, GATEWAY_IP, HOST_IP, HOST_MAC } from './addresses';
import { answerDhcp, DHCP_CLIENT_PORT, DHCP_SERVER_PORT } from './dhcp';
import {
  BROADCAST_IP,
  BROADCAST_MAC,
  buildArp,
  buildFrame,
  buildIp,
  buildUdp,
  checksum,
  type Datagram,
  EtherType,
  type IpPacket,
  MAX_UDP_PAYLOAD,
  parseArp,
  parseFrame,
  parseIp,
  parseUdp,
  Protocol,
} from './packets';
import { type FileSource, TFTP_DATA_PORT, TFTP_PORT, TftpServer } from './tftp';

const ECHO_REQUEST = 8;
const ECHO_REPLY = 0;
const ECHO_HEADER = 8;
const MAX_UNRESOLVED = 32;
/**
 * A real TFTP server takes longer to open a file than to send its next block. The original BIOS
 * relies on that: it waits for the second block only as long as it waited for the first.
 */
const FILE_OPEN_SECONDS = 0.002;

function withType(echo: Buffer, type: number): Buffer {
  const message = Buffer.concat([Buffer.from([type, 0, 0, 0]), echo.subarray(4)]);
  message.writeUInt16BE(checksum(message), 2);
  return message;
}

/**
 * The other end of the board's Ethernet cable: one host that answers ARP, ping, DHCP and TFTP.
 * It opens no socket, and nothing that the guest sends leaves it except through `onDatagram`.
 */
export class VirtualLan {
  /** UDP from the board to a port of the host that no built-in service has. */
  onDatagram: (datagram: Datagram) => void = () => {};
  onPingReply: (sequence: number) => void = () => {};

  private readonly tftp: TftpServer;
  private boardIp = BOARD_IP;
  private boardMac: number | undefined;
  /** Packets that wait for the board to answer ARP. */
  private unresolved: IpPacket[] = [];

  constructor(
    private readonly toBoard: (frame: Uint8Array, delaySeconds: number) => void,
    files: FileSource = () => undefined,
  ) {
    this.tftp = new TftpServer(files);
  }

  fromBoard(bytes: Uint8Array): void {
    const frame = parseFrame(bytes);
    if (frame?.type === EtherType.arp) this.handleArp(frame.payload);
    const packet = frame?.type === EtherType.ip ? parseIp(frame.payload) : undefined;
    if (!frame || !packet) return;
    this.learn(frame.from, packet.from);
    if (packet.protocol === Protocol.icmp) this.handlePing(packet);
    const datagram = packet.protocol === Protocol.udp ? parseUdp(packet.payload) : undefined;
    if (datagram) this.handleUdp(packet, datagram);
  }

  /** False if it is too long for one frame. */
  sendDatagram(datagram: Datagram): boolean {
    if (datagram.payload.length > MAX_UDP_PAYLOAD) return false;
    this.send(buildUdp(HOST_IP, this.boardIp, datagram));
    return true;
  }

  ping(sequence: number): void {
    const echo = Buffer.alloc(ECHO_HEADER + 32);
    echo.writeUInt16BE(sequence & 0xffff, 6);
    this.send({
      from: HOST_IP,
      to: this.boardIp,
      protocol: Protocol.icmp,
      payload: withType(echo, ECHO_REQUEST),
    });
  }

  private learn(mac: number, address: number): void {
    this.boardMac = mac;
    if (address !== 0) this.boardIp = address;
    for (const packet of this.unresolved.splice(0)) this.send(packet);
  }

  private send(packet: IpPacket, delay = 0): void {
    const to = packet.to === BROADCAST_IP ? BROADCAST_MAC : this.boardMac;
    if (to !== undefined) {
      this.sendFrame(to, EtherType.ip, buildIp(packet), delay);
      return;
    }
    this.unresolved = [...this.unresolved, packet].slice(-MAX_UNRESOLVED);
    const question = { isRequest: true, senderMac: HOST_MAC, senderIp: HOST_IP, targetMac: 0 };
    this.sendFrame(BROADCAST_MAC, EtherType.arp, buildArp({ ...question, targetIp: packet.to }));
  }

  private sendFrame(to: number, type: number, payload: Buffer, delay = 0): void {
    this.toBoard(buildFrame({ to, from: HOST_MAC, type, payload }), delay);
  }

  private isHost(address: number): boolean {
    return address === HOST_IP || address === GATEWAY_IP;
  }

  private handleArp(bytes: Buffer): void {
    const arp = parseArp(bytes);
    if (!arp) return;
    const { senderMac: targetMac, senderIp: targetIp, targetIp: senderIp } = arp;
    this.learn(targetMac, targetIp);
    if (!arp.isRequest || !this.isHost(senderIp) || senderIp === targetIp) return;
    const answer = { isRequest: false, senderMac: HOST_MAC, senderIp, targetMac, targetIp };
    this.sendFrame(targetMac, EtherType.arp, buildArp(answer));
  }

  private handlePing({ from, to, protocol, payload }: IpPacket): void {
    if (!this.isHost(to) || payload.length < ECHO_HEADER || checksum(payload)) return;
    if (payload[0] === ECHO_REPLY) this.onPingReply(payload.readUInt16BE(6));
    if (payload[0] === ECHO_REQUEST)
      this.send({ from: to, to: from, protocol, payload: withType(payload, ECHO_REPLY) });
  }

  private handleUdp({ from, to }: IpPacket, datagram: Datagram): void {
    const { fromPort, toPort } = datagram;
    if (toPort === DHCP_SERVER_PORT) {
      const payload = answerDhcp(datagram.payload);
      const ports = { fromPort: DHCP_SERVER_PORT, toPort: DHCP_CLIENT_PORT };
      if (payload) this.send(buildUdp(HOST_IP, BROADCAST_IP, { ...ports, payload }));
    } else if (this.isHost(to) && (toPort === TFTP_PORT || toPort === TFTP_DATA_PORT)) {
      const payload = this.tftp.answer(datagram);
      if (!payload) return;
      const answer = buildUdp(to, from, { fromPort: TFTP_DATA_PORT, toPort: fromPort, payload });
      this.send(answer, toPort === TFTP_PORT ? FILE_OPEN_SECONDS : 0);
    } else if (this.isHost(to)) this.onDatagram(datagram);
  }
}
