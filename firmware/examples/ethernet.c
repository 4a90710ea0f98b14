/* Answers ping, and echoes UDP on any port, at 192.168.0.42. Try --udp 7777. */
#include <board/ethernet.h>
#include <stdio.h>
#include <udp.h>

int main(void) {
  udp_init(IP_ADDRESS(192, 168, 0, 42));
  printf("PHY %04x, link %s\n", phy_read(PHY_ID_HIGH), phy_read(PHY_STATUS) & PHY_STATUS_LINK_UP ? "up" : "down");
  for (struct udp_datagram datagram;;)
    if (udp_receive(&datagram)) udp_send(&datagram);
}
