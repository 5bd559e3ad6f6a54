# C11's thread-specific storage, and call_once. A tss_t is a pthread_key_t, and a once_flag a
# pthread_once_t.

        .include "result.inc"

        .text

        translated tss_create, pthread_key_create
        translated tss_set, pthread_setspecific
        renamed tss_get, pthread_getspecific
        renamed tss_delete, pthread_key_delete

        renamed call_once, pthread_once
