#include <board/ethernet.h>
#include <board/flash.h>
#include <board/timer.h>
#include <bytes.h>
#include <string.h>
#include <udp.h>

/* Offsets in a frame. */
enum { TO_MAC = 0, FROM_MAC = 6, ETHER_TYPE = 12 };
enum { ARP = 14, ARP_OPERATION = 20, ARP_SENDER = 22, ARP_TARGET = 32, ARP_END = 42 };
enum { IP = 14, IP_LENGTH = 16, IP_FRAGMENT = 20, IP_PROTOCOL = 23, IP_CHECKSUM = 24 };
enum { IP_FROM = 26, IP_TO = 30, IP_END = 34 };
enum { ICMP_TYPE = 34, ICMP_CHECKSUM = 36 };
enum { UDP_FROM = 34, UDP_TO = 36, UDP_LENGTH = 38, UDP_CHECKSUM = 40, UDP_END = 42 };

enum { MAC_SIZE = 6, TYPE_IP = 0x0800, TYPE_ARP = 0x0806, ARP_REQUEST = 1, ARP_REPLY = 2 };
enum { PLAIN_IPV4 = 0x45, PROTOCOL_ICMP = 1, PROTOCOL_UDP = 17, ECHO_REPLY = 0, ECHO_REQUEST = 8 };
enum { ARP_TRIES = 3, ARP_TIMEOUT_MS = 100 };

struct host {
  uint8_t mac[MAC_SIZE];
  uint32_t address;
};

/* `peer` is the whole ARP cache. */
static struct host self, peer;
static uint8_t incoming[ETHERNET_MAX_FRAME] __attribute__((aligned(4)));
static uint8_t outgoing[ETHERNET_MAX_FRAME] __attribute__((aligned(4)));

void udp_init(uint32_t address) {
  memcpy(self.mac, FLASH_AT(FLASH_MAC_ADDRESS), MAC_SIZE);
  self.address = address;
  peer.address = 0;
  ethernet_init();
}

static uint16_t checksum(const uint8_t *bytes, size_t length) {
  uint32_t sum = 0;
  for (size_t i = 0; i < length; i++) sum += bytes[i] << (i & 1 ? 0 : 8);
  while (sum >> 16) sum = (sum & 0xffff) + (sum >> 16);
  return ~sum;
}

static void send_frame(uint8_t *frame, const struct host *to, unsigned type, size_t length) {
  memcpy(frame + TO_MAC, to->mac, MAC_SIZE);
  memcpy(frame + FROM_MAC, self.mac, MAC_SIZE);
  put_be16(frame + ETHER_TYPE, type);
  ethernet_send(frame, length);
}

static void put_host(uint8_t *at, const struct host *host) {
  memcpy(at, host->mac, MAC_SIZE);
  put_be32(at + MAC_SIZE, host->address);
}

static void send_arp(const struct host *to, unsigned operation) {
  uint8_t frame[ARP_END] = {[ARP] = 0, 1, 8, 0, MAC_SIZE, 4, 0, operation};
  put_host(frame + ARP_SENDER, &self);
  put_host(frame + ARP_TARGET, to);
  send_frame(frame, to, TYPE_ARP, ARP_END);
}

static void send_ip(uint8_t *frame, uint8_t protocol, size_t length) {
  const uint8_t header[IP_FROM - IP] = {PLAIN_IPV4, 0, 0, 0, 0, 0, 0x40, 0, 64, protocol};
  memcpy(frame + IP, header, sizeof header);
  put_be16(frame + IP_LENGTH, length - IP);
  put_be32(frame + IP_FROM, self.address);
  put_be32(frame + IP_TO, peer.address);
  put_be16(frame + IP_CHECKSUM, checksum(frame + IP, IP_END - IP));
  send_frame(frame, &peer, TYPE_IP, length);
}

static void learn_peer(const uint8_t *mac, const uint8_t *address) {
  memcpy(peer.mac, mac, MAC_SIZE);
  peer.address = get_be32(address);
}

static void handle_arp(void) {
  if (get_be32(incoming + ARP_TARGET + MAC_SIZE) != self.address) return;
  learn_peer(incoming + ARP_SENDER, incoming + ARP_SENDER + MAC_SIZE);
  if (get_be16(incoming + ARP_OPERATION) == ARP_REQUEST) send_arp(&peer, ARP_REPLY);
}

static void answer_ping(size_t length) {
  put_be32(incoming + ICMP_TYPE, ECHO_REPLY << 24);
  put_be16(incoming + ICMP_CHECKSUM, checksum(incoming + IP_END, length - IP_END));
  send_ip(incoming, PROTOCOL_ICMP, length);
}

static bool handle_ip(size_t frame_length, struct udp_datagram *datagram) {
  size_t length = IP + get_be16(incoming + IP_LENGTH);
  if (incoming[IP] != PLAIN_IPV4 || get_be16(incoming + IP_FRAGMENT) & 0x3fff) return false;
  if (length < UDP_END || length > frame_length || checksum(incoming + IP, IP_END - IP)) return false;
  if (get_be32(incoming + IP_TO) != self.address) return false;
  learn_peer(incoming + FROM_MAC, incoming + IP_FROM);
  if (incoming[IP_PROTOCOL] == PROTOCOL_ICMP && incoming[ICMP_TYPE] == ECHO_REQUEST) answer_ping(length);
  if (incoming[IP_PROTOCOL] != PROTOCOL_UDP) return false;
  *datagram = (struct udp_datagram){
      .remote_address = peer.address,
      .remote_port = get_be16(incoming + UDP_FROM),
      .local_port = get_be16(incoming + UDP_TO),
      .payload = incoming + UDP_END,
      .length = length - UDP_END,
  };
  return true;
}

bool udp_receive(struct udp_datagram *datagram) {
  if (!ethernet_has_frame()) return false;
  size_t length = ethernet_receive(incoming);
  if (length < ARP_END) return false;
  unsigned type = get_be16(incoming + ETHER_TYPE);
  if (type == TYPE_ARP) handle_arp();
  return type == TYPE_IP && handle_ip(length, datagram);
}

static bool resolve(uint32_t address) {
  struct udp_datagram dropped;
  for (int tries = 0; tries < ARP_TRIES && peer.address != address; tries++) {
    send_arp(&(struct host){{0xff, 0xff, 0xff, 0xff, 0xff, 0xff}, address}, ARP_REQUEST);
    timer_start_once(TIMER1, ARP_TIMEOUT_MS * TICKS_PER_MS);
    while (peer.address != address && timer_is_running(TIMER1)) udp_receive(&dropped);
  }
  return peer.address == address;
}

bool udp_send(const struct udp_datagram *datagram) {
  if (datagram->length > UDP_MAX_PAYLOAD) return false;
  /* The payload may lie in `incoming`, which resolving reuses. */
  memcpy(outgoing + UDP_END, datagram->payload, datagram->length);
  if (!resolve(datagram->remote_address)) return false;
  put_be16(outgoing + UDP_FROM, datagram->local_port);
  put_be16(outgoing + UDP_TO, datagram->remote_port);
  put_be16(outgoing + UDP_LENGTH, UDP_END - IP_END + datagram->length);
  /* IPv4 makes this checksum optional, and Ethernet has its own. */
  put_be16(outgoing + UDP_CHECKSUM, 0);
  send_ip(outgoing, PROTOCOL_UDP, UDP_END + datagram->length);
  return true;
}
