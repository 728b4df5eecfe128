// FreeRTOS as ESP-IDF has it. Tasks run in turn, on one core.
#pragma once
#include "esp-system.h"

typedef uint32_t TickType_t, portTickType;
typedef int BaseType_t, portMUX_TYPE, spinlock_t;
typedef unsigned UBaseType_t;
typedef void (*TaskFunction_t)(void *);
typedef struct segcheck_rtos_task *TaskHandle_t, *xTaskHandle;
typedef struct segcheck_rtos_queue *QueueHandle_t, *xQueueHandle, *SemaphoreHandle_t, *xSemaphoreHandle;
typedef struct segcheck_rtos_timer *TimerHandle_t;
typedef void (*TimerCallbackFunction_t)(TimerHandle_t);

#define pdFALSE 0
#define pdTRUE 1
#define pdFAIL pdFALSE
#define pdPASS pdTRUE
#define configTICK_RATE_HZ CONFIG_FREERTOS_HZ
#define configMAX_PRIORITIES 25
#define configMINIMAL_STACK_SIZE 1536
#define configASSERT assert
#define tskIDLE_PRIORITY 0
#define tskNO_AFFINITY 0x7FFFFFFF
#define PRO_CPU_NUM 0
#define APP_CPU_NUM 1
#define portMAX_DELAY ((TickType_t)0xFFFFFFFF)
#define portTICK_PERIOD_MS ((TickType_t)1000 / configTICK_RATE_HZ)
#define portTICK_RATE_MS portTICK_PERIOD_MS
#define pdMS_TO_TICKS(ms) ((TickType_t)((uint64_t)(ms)*configTICK_RATE_HZ / 1000))
#define pdTICKS_TO_MS(ticks) ((TickType_t)((uint64_t)(ticks)*1000 / configTICK_RATE_HZ))
#define portMUX_INITIALIZER_UNLOCKED 0
#define portMUX_INITIALIZE(lock) ((void)(lock))
#define spinlock_initialize portMUX_INITIALIZE
#define vTaskSuspendAll() segcheck_hold_tasks(true)
#define xTaskResumeAll() (segcheck_hold_tasks(false), pdFALSE)
#define portENTER_CRITICAL(...) segcheck_hold_tasks(true)
#define portEXIT_CRITICAL(...) segcheck_hold_tasks(false)
#define portENTER_CRITICAL_ISR portENTER_CRITICAL
#define portEXIT_CRITICAL_ISR portEXIT_CRITICAL
#define portENTER_CRITICAL_SAFE portENTER_CRITICAL
#define portEXIT_CRITICAL_SAFE portEXIT_CRITICAL
#define taskENTER_CRITICAL portENTER_CRITICAL
#define taskEXIT_CRITICAL portEXIT_CRITICAL
#define taskDISABLE_INTERRUPTS portDISABLE_INTERRUPTS
#define taskENABLE_INTERRUPTS portENABLE_INTERRUPTS
#define portDISABLE_INTERRUPTS() ((void)0)
#define portENABLE_INTERRUPTS() ((void)0)
#define portYIELD_FROM_ISR(...) ((void)0)
#define taskYIELD() vTaskDelay(0)
#define portYIELD taskYIELD
#define xPortInIsrContext() pdFALSE
#define uxTaskGetStackHighWaterMark(task) ((UBaseType_t)1024)
#define xPortGetCoreID() 0
#define pvPortMalloc malloc
#define vPortFree free

SEGCHECK_BEGIN_C
BaseType_t xTaskCreate(TaskFunction_t entry, const char *name, uint32_t stack, void *argument, UBaseType_t priority,
                       TaskHandle_t *task);
void vTaskDelete(TaskHandle_t task);
void vTaskSuspend(TaskHandle_t task);
void vTaskResume(TaskHandle_t task);
TaskHandle_t xTaskGetCurrentTaskHandle(void);
const char *pcTaskGetName(TaskHandle_t task);
void vTaskDelay(TickType_t ticks);
BaseType_t xTaskDelayUntil(TickType_t *previous, TickType_t ticks);
TickType_t xTaskGetTickCount(void);
BaseType_t xTaskNotifyGive(TaskHandle_t task);
uint32_t ulTaskNotifyTake(BaseType_t clear, TickType_t ticks);

QueueHandle_t xQueueCreate(UBaseType_t length, UBaseType_t item_size);
BaseType_t xQueueSend(QueueHandle_t queue, const void *item, TickType_t ticks);
BaseType_t xQueueOverwrite(QueueHandle_t queue, const void *item);
BaseType_t xQueueReceive(QueueHandle_t queue, void *item, TickType_t ticks);
UBaseType_t uxQueueMessagesWaiting(QueueHandle_t queue);
SemaphoreHandle_t xSemaphoreCreateCounting(UBaseType_t most, UBaseType_t count);
BaseType_t xSemaphoreTakeRecursive(SemaphoreHandle_t mutex, TickType_t ticks);
BaseType_t xSemaphoreGiveRecursive(SemaphoreHandle_t mutex);

TimerHandle_t xTimerCreate(const char *name, TickType_t ticks, UBaseType_t repeats, void *id,
                           TimerCallbackFunction_t callback);
BaseType_t xTimerStart(TimerHandle_t timer, TickType_t wait);
BaseType_t xTimerStop(TimerHandle_t timer, TickType_t wait);
void *pvTimerGetTimerID(TimerHandle_t timer);
SEGCHECK_END_C

#define xTaskCreatePinnedToCore(entry, name, stack, argument, priority, task, core)                                    \
  xTaskCreate(entry, name, stack, argument, priority, task)
#define vTaskDelayUntil(previous, ticks) ((void)xTaskDelayUntil(previous, ticks))
#define xQueueSendToBack xQueueSend
#define xQueueSendFromISR(queue, item, woken) xQueueSend(queue, item, 0)
#define vQueueDelete(queue) free(queue)
#define xSemaphoreCreateBinary() xSemaphoreCreateCounting(1, 0)
#define xSemaphoreCreateMutex() xSemaphoreCreateCounting(1, 1)
#define xSemaphoreCreateRecursiveMutex xSemaphoreCreateMutex
#define xSemaphoreTake(semaphore, ticks) xQueueReceive(semaphore, NULL, ticks)
#define xSemaphoreGive(semaphore) xQueueSend(semaphore, NULL, 0)
#define xSemaphoreGiveFromISR(semaphore, woken) xSemaphoreGive(semaphore)
#define vSemaphoreDelete vQueueDelete
#define xTimerReset xTimerStart
#define xTimerDelete xTimerStop
