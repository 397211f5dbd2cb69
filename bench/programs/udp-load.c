/* Usage: udp-load PORT IN_FLIGHT ECHOES same|mixed. It keeps that many datagrams on their way to an
 * echo server on loopback and back, and prints how many came back. Silence ends it with an error.
 * They are of 64 bytes, or of 64 and 63 by turns. */
#define _GNU_SOURCE
#include <arpa/inet.h>
#include <netinet/udp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>

enum { SIZE = 64, MOST_IN_FLIGHT = 64 };

static int fail(const char *call) {
  perror(call);
  return 1;
}

int main(int argc, char **argv) {
  if (argc != 5 || atoi(argv[2]) > MOST_IN_FLIGHT) return 2;
  const struct sockaddr_in server = {.sin_family = AF_INET,
                                     .sin_port = htons(atoi(argv[1])),
                                     .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
  const int fd = socket(AF_INET, SOCK_DGRAM, 0);
  setsockopt(fd, SOL_SOCKET, SO_RCVTIMEO, &(struct timeval){.tv_sec = 5}, sizeof(struct timeval));
  /* The kernel cuts a send into datagrams, which keeps the load light. */
  if (setsockopt(fd, SOL_UDP, UDP_SEGMENT, &(int){SIZE}, sizeof(int)) < 0) return fail("setsockopt");
  if (connect(fd, (const struct sockaddr *)&server, sizeof server) < 0) return fail("connect");

  static char bytes[MOST_IN_FLIGHT * SIZE];
  static struct iovec payload = {bytes, SIZE};
  static struct mmsghdr messages[MOST_IN_FLIGHT];
  for (int i = 0; i < MOST_IN_FLIGHT; i++)
    messages[i].msg_hdr = (struct msghdr){.msg_iov = &payload, .msg_iovlen = 1};

  static struct iovec pair = {bytes, 2 * SIZE - 1};
  static struct mmsghdr pairs[MOST_IN_FLIGHT];
  const int mixed = strcmp(argv[4], "mixed") == 0;

  long echoes = 0;
  for (int count = atoi(argv[2]); echoes < atol(argv[3]); echoes += count) {
    if (mixed) {
      for (int i = 0; i < count; i += 2)
        pairs[i / 2].msg_hdr = (struct msghdr){.msg_iov = i + 1 < count ? &pair : &payload, .msg_iovlen = 1};
      if (sendmmsg(fd, pairs, (count + 1) / 2, 0) < 0) return fail("sendmmsg");
    } else if (send(fd, bytes, count * SIZE, 0) < 0) {
      return fail("send");
    }
    count = recvmmsg(fd, messages, MOST_IN_FLIGHT, MSG_WAITFORONE, NULL);
    if (count < 0) return fail("recvmmsg");
  }
  printf("%ld\n", echoes);
}
