%ifndef MACROS_INC
%define MACROS_INC

; Stores a number in the next slot of the results.
%macro  note 1
        mov     eax, %1
        stosd
%endmacro

%endif
