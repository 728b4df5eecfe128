#include "freertos.h"
#include <string.h>

#define TICK_NS (SEGCHECK_SECOND / configTICK_RATE_HZ)

struct segcheck_rtos_task {
  TaskHandle_t next;
  segcheck_task *task;
  char name[16];
  UBaseType_t priority;
  uint32_t notifications;
};

struct segcheck_rtos_queue {
  size_t length, item_size, count;
  // For a recursive mutex: who has it, and how many times.
  segcheck_task *holder;
  unsigned depth;
  char items[];
};

struct segcheck_rtos_timer {
  segcheck_timer timer;
  TimerCallbackFunction_t callback;
  uint64_t period;
  bool repeats;
  void *id;
};

static TaskHandle_t rtos_tasks;

static uint64_t ns_of_ticks(TickType_t ticks) { return ticks == portMAX_DELAY ? SEGCHECK_FOREVER : ticks * TICK_NS; }

static TaskHandle_t add_rtos_task(segcheck_task *task, const char *name, UBaseType_t priority) {
  const TaskHandle_t added = malloc(sizeof *added);
  *added = (struct segcheck_rtos_task){.next = rtos_tasks, .task = task, .priority = priority};
  strncat(added->name, name ? name : "", sizeof added->name - 1);
  return rtos_tasks = added;
}

TaskHandle_t xTaskGetCurrentTaskHandle(void) {
  for (TaskHandle_t known = rtos_tasks; known; known = known->next)
    if (known->task == segcheck_task_current()) return known;
  return add_rtos_task(segcheck_task_current(), "main", 1);
}

static TaskHandle_t task_or_self(TaskHandle_t task) { return task ? task : xTaskGetCurrentTaskHandle(); }

BaseType_t xTaskCreate(TaskFunction_t entry, const char *name, SEGCHECK_UNUSED uint32_t stack, void *argument,
                       UBaseType_t priority, TaskHandle_t *task) {
  const TaskHandle_t made = add_rtos_task(segcheck_task_start(entry, argument), name, priority);
  if (task) *task = made;
  if (priority > xTaskGetCurrentTaskHandle()->priority) vTaskDelay(0);
  return pdPASS;
}

void vTaskDelete(TaskHandle_t task) { segcheck_task_end(task_or_self(task)->task); }
void vTaskSuspend(TaskHandle_t task) { segcheck_task_suspend(task_or_self(task)->task, true); }
void vTaskResume(TaskHandle_t task) { segcheck_task_suspend(task->task, false); }
const char *pcTaskGetName(TaskHandle_t task) { return task_or_self(task)->name; }
TickType_t xTaskGetTickCount(void) { return (TickType_t)(segcheck_now() / TICK_NS); }

/** The first tick may come at once, so the RTOS promises one tick less. */
void vTaskDelay(TickType_t ticks) { segcheck_sleep(ns_of_ticks(ticks), ticks ? (ticks - 1) * TICK_NS : 0); }

BaseType_t xTaskDelayUntil(TickType_t *previous, TickType_t ticks) {
  const int32_t left = (int32_t)((*previous += ticks) - xTaskGetTickCount());
  vTaskDelay(left > 0 ? (TickType_t)left : 0);
  return left > 0;
}

static bool is_notified(void *task) { return ((TaskHandle_t)task)->notifications > 0; }

BaseType_t xTaskNotifyGive(TaskHandle_t task) {
  task->notifications++;
  return pdPASS;
}

uint32_t ulTaskNotifyTake(BaseType_t clear, TickType_t ticks) {
  const TaskHandle_t self = xTaskGetCurrentTaskHandle();
  if (!segcheck_wait(is_notified, self, ns_of_ticks(ticks))) return 0;
  const uint32_t count = self->notifications;
  self->notifications = clear ? 0 : count - 1;
  return count;
}

static bool has_item(void *queue) { return ((QueueHandle_t)queue)->count > 0; }
static bool has_space(void *queue) { return ((QueueHandle_t)queue)->count < ((QueueHandle_t)queue)->length; }

QueueHandle_t xQueueCreate(UBaseType_t length, UBaseType_t item_size) {
  const QueueHandle_t queue = calloc(1, sizeof *queue + (size_t)length * item_size);
  queue->length = length;
  queue->item_size = item_size;
  return queue;
}

BaseType_t xQueueSend(QueueHandle_t queue, const void *item, TickType_t ticks) {
  if (!segcheck_wait(has_space, queue, ns_of_ticks(ticks))) return pdFAIL;
  if (item) memcpy(queue->items + queue->count * queue->item_size, item, queue->item_size);
  queue->count++;
  return pdPASS;
}

BaseType_t xQueueOverwrite(QueueHandle_t queue, const void *item) {
  queue->count = 0;
  return xQueueSend(queue, item, 0);
}

BaseType_t xQueueReceive(QueueHandle_t queue, void *item, TickType_t ticks) {
  if (!segcheck_wait(has_item, queue, ns_of_ticks(ticks))) return pdFAIL;
  if (item) memcpy(item, queue->items, queue->item_size);
  memmove(queue->items, queue->items + queue->item_size, --queue->count * queue->item_size);
  return pdPASS;
}

UBaseType_t uxQueueMessagesWaiting(QueueHandle_t queue) { return (UBaseType_t)queue->count; }

SemaphoreHandle_t xSemaphoreCreateCounting(UBaseType_t most, UBaseType_t count) {
  const SemaphoreHandle_t semaphore = xQueueCreate(most, 0);
  semaphore->count = count;
  return semaphore;
}

BaseType_t xSemaphoreTakeRecursive(SemaphoreHandle_t mutex, TickType_t ticks) {
  if (mutex->holder != segcheck_task_current() && !xSemaphoreTake(mutex, ticks)) return pdFAIL;
  mutex->holder = segcheck_task_current();
  mutex->depth++;
  return pdPASS;
}

BaseType_t xSemaphoreGiveRecursive(SemaphoreHandle_t mutex) {
  if (mutex->holder != segcheck_task_current()) return pdFAIL;
  if (--mutex->depth > 0) return pdPASS;
  mutex->holder = NULL;
  return xSemaphoreGive(mutex);
}

static void fire_rtos_timer(void *timer) { ((TimerHandle_t)timer)->callback(timer); }

TimerHandle_t xTimerCreate(SEGCHECK_UNUSED const char *name, TickType_t ticks, UBaseType_t repeats, void *id,
                           TimerCallbackFunction_t callback) {
  const TimerHandle_t timer = malloc(sizeof *timer);
  *timer = (struct segcheck_rtos_timer){
      {.callback = fire_rtos_timer, .argument = timer}, callback, ticks * TICK_NS, repeats, id};
  return timer;
}

BaseType_t xTimerStart(TimerHandle_t timer, SEGCHECK_UNUSED TickType_t wait) {
  segcheck_timer_start(&timer->timer, timer->period, timer->repeats ? timer->period : 0);
  return pdPASS;
}

BaseType_t xTimerStop(TimerHandle_t timer, SEGCHECK_UNUSED TickType_t wait) {
  segcheck_timer_stop(&timer->timer);
  return pdPASS;
}

void *pvTimerGetTimerID(TimerHandle_t timer) { return timer->id; }
