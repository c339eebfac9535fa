#include "runners/sandbox/channel.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <unistd.h>

enum { CHILD_END = STDERR_FILENO + 1, CHUNK_SIZE = 16384 };

static void detach(int end)
{
    setpgid(0, 0);
    // Under another name, it survives a `killall -9 rqbench` and can clear up.
    prctl(PR_SET_NAME, "rq-keeper");
    dup2(end, CHILD_END);
    closefrom(CHILD_END + 1);
    for (int standard = 0; standard < CHILD_END; standard++) {
        close(standard);
        open("/dev/null", O_RDWR);
    }
}

pid_t channel_fork(int *channel)
{
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0)
        return -1;
    fflush(NULL);
    pid_t child = fork();
    if (child == 0) {
        detach(ends[1]);
        *channel = CHILD_END;
        return 0;
    }
    close(ends[1]);
    if (child < 0)
        close(ends[0]);
    else
        *channel = ends[0];
    return child;
}

void channel_hang_up(int channel)
{
    char unwanted[CHUNK_SIZE];
    shutdown(channel, SHUT_WR);
    while (channel_receive(channel, unwanted, sizeof unwanted))
        continue;
    close(channel);
}

bool channel_send(int channel, const void *bytes, size_t length)
{
    for (size_t done = 0; done < length;) {
        ssize_t sent = send(channel, (const char *)bytes + done, length - done, MSG_NOSIGNAL);
        if (sent > 0)
            done += (size_t)sent;
        else if (errno != EINTR)
            return false;
    }
    return true;
}

bool channel_receive(int channel, void *bytes, size_t length)
{
    for (size_t done = 0; done < length;) {
        ssize_t received = read(channel, (char *)bytes + done, length - done);
        if (received > 0)
            done += (size_t)received;
        else if (received == 0 || errno != EINTR)
            return false;
    }
    return true;
}

bool channel_send_text(int channel, const struct text *text)
{
    return channel_send(channel, &text->length, sizeof text->length) &&
           channel_send(channel, text->bytes, text->length);
}

bool channel_receive_text(int channel, struct text *text)
{
    size_t length;
    text_free(text);
    if (!channel_receive(channel, &length, sizeof length))
        return false;
    while (text->length < length) {
        char chunk[CHUNK_SIZE];
        size_t size = length - text->length < sizeof chunk ? length - text->length : sizeof chunk;
        if (!channel_receive(channel, chunk, size))
            return false;
        text_append_bytes(text, chunk, size);
    }
    return true;
}

// One byte, since a file cannot travel alone, and room for the file.
struct envelope {
    char byte;
    struct iovec data;
    _Alignas(struct cmsghdr) char control[CMSG_SPACE(sizeof(int))];
};

static struct msghdr message_in(struct envelope *envelope)
{
    *envelope = (struct envelope){.data = {&envelope->byte, 1}};
    return (struct msghdr){.msg_iov = &envelope->data,
                           .msg_iovlen = 1,
                           .msg_control = envelope->control,
                           .msg_controllen = sizeof envelope->control};
}

bool channel_send_file(int channel, int file)
{
    struct envelope envelope;
    struct msghdr message = message_in(&envelope);
    struct cmsghdr header = {
        .cmsg_len = CMSG_LEN(sizeof file), .cmsg_level = SOL_SOCKET, .cmsg_type = SCM_RIGHTS};
    memcpy(envelope.control, &header, sizeof header);
    memcpy(envelope.control + CMSG_LEN(0), &file, sizeof file);
    return sendmsg(channel, &message, MSG_NOSIGNAL) == 1;
}

int channel_receive_file(int channel)
{
    struct envelope envelope;
    struct msghdr message = message_in(&envelope);
    int file = -1;
    if (recvmsg(channel, &message, MSG_CMSG_CLOEXEC) == 1 && CMSG_FIRSTHDR(&message))
        memcpy(&file, envelope.control + CMSG_LEN(0), sizeof file);
    return file;
}
