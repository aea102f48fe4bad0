// A libqb service that echoes, as corosync's do, or with an argument a client that calls it once
// for each line of its input.

#include <qb/qbipcc.h>
#include <qb/qbipcs.h>
#include <qb/qblog.h>
#include <qb/qbloop.h>
#include <stdio.h>

static qb_loop_t *loop;

static int32_t add(enum qb_loop_priority priority, int32_t fd, int32_t events, void *data,
                   qb_ipcs_dispatch_fn_t function) {
  return qb_loop_poll_add(loop, priority, fd, events, data, function);
}

static int32_t change(enum qb_loop_priority priority, int32_t fd, int32_t events, void *data,
                      qb_ipcs_dispatch_fn_t function) {
  return qb_loop_poll_mod(loop, priority, fd, events, data, function);
}

static int32_t drop(int32_t fd) { return qb_loop_poll_del(loop, fd); }

static int32_t answer(qb_ipcs_connection_t *connection, void *request, size_t size) {
  struct qb_ipc_response_header response = {.id = 42, .size = sizeof response};
  qb_ipcs_response_send(connection, &response, sizeof response);
  return 0;
}

static int serve(void) {
  qb_log_init("echo", LOG_USER, LOG_EMERG);
  qb_log_ctl(QB_LOG_BLACKBOX, QB_LOG_CONF_SIZE, 65536);
  qb_log_ctl(QB_LOG_BLACKBOX, QB_LOG_CONF_ENABLED, QB_TRUE);
  struct qb_ipcs_service_handlers handlers = {.msg_process = answer};
  struct qb_ipcs_poll_handlers polling = {
      .dispatch_add = add, .dispatch_mod = change, .dispatch_del = drop};
  loop = qb_loop_create();
  qb_ipcs_service_t *service = qb_ipcs_create("echo", 0, QB_IPC_SHM, &handlers);
  qb_ipcs_poll_handlers_set(service, &polling);
  if (qb_ipcs_run(service) != 0) return 1;
  puts("ready");
  qb_loop_run(loop);
  return 0;
}

static int call(void) {
  qb_ipcc_connection_t *connection = qb_ipcc_connect("echo", 65536);
  if (!connection) return 1;
  do {
    struct qb_ipc_request_header request = {.id = 1, .size = sizeof request};
    struct qb_ipc_response_header response = {0};
    qb_ipcc_send(connection, &request, sizeof request);
    qb_ipcc_recv(connection, &response, sizeof response, 30000);
    printf("answer %d\n", response.id);
  } while (getchar() != EOF);
  return 0;
}

int main(int count, char **arguments) {
  setlinebuf(stdout);
  return count > 1 ? call() : serve();
}
