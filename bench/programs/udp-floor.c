/* A UDP echo with one recvmmsg and one sendmmsg for each batch. It prints its
 * port, and exits when stdin closes. */
#define _GNU_SOURCE
#include <arpa/inet.h>
#include <poll.h>
#include <stdio.h>
#include <sys/socket.h>

enum { BATCH = 32, SIZE = 2048 };

int main(void) {
  struct sockaddr_in address = {.sin_family = AF_INET, .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
  socklen_t length = sizeof address;
  const int fd = socket(AF_INET, SOCK_DGRAM | SOCK_NONBLOCK, 0);
  if (bind(fd, (struct sockaddr *)&address, length) < 0) return perror("bind"), 1;
  getsockname(fd, (struct sockaddr *)&address, &length);
  printf("%d\n", ntohs(address.sin_port));
  fflush(stdout);

  static char bytes[BATCH][SIZE];
  struct sockaddr_in peers[BATCH];
  struct iovec payloads[BATCH];
  struct mmsghdr messages[BATCH];
  struct pollfd watched[] = {{.fd = 0, .events = POLLIN}, {.fd = fd, .events = POLLIN}};
  while (poll(watched, 2, -1) > 0 && !watched[0].revents) {
    for (int i = 0; i < BATCH; i++) {
      payloads[i] = (struct iovec){bytes[i], SIZE};
      messages[i].msg_hdr = (struct msghdr){&peers[i], sizeof peers[i], &payloads[i], 1};
    }
    const int count = recvmmsg(fd, messages, BATCH, 0, NULL);
    for (int i = 0; i < count; i++) payloads[i].iov_len = messages[i].msg_len;
    if (count > 0) sendmmsg(fd, messages, count, 0);
  }
}
