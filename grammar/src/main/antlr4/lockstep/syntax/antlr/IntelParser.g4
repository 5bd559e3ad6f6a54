// Operands in Intel's syntax, as GNU as and NASM take them, and the expressions of preprocessors.
//
// These differ in how tightly their operators bind. So an expression is parsed as a flat list, and
// its Notation gives it a shape. To the parser a register is a name like any other.
parser grammar IntelParser;

options { tokenVocab = Assembly; }

operands : (operand (COMMA operand)*)? EOF ;

constant : expression EOF ;

// `dword ptr fs:[rax]`, `offset flat:name`, `[rel name]`.
operand : (QUALIFIER COLON?)* (segment=NAME COLON QUALIFIER*)? expression ;

// Square brackets after a term add to it, as in `-4[rbp]`.
expression : term step* (QUESTION expression COLON expression)? ;

step
    : operator=(STAR | SLASH | PERCENT | SHIFT | BITWISE | PLUS | MINUS | COMPARISON | AND | OR) term
    | brackets
    ;

term
    : operator=(MINUS | PLUS | TILDE | BANG) term
    | OPEN expression CLOSE
    | brackets
    | name=NAME (AT modifier=NAME)?
    | atom=(LOCAL_LABEL | NUMBER | CHARACTER | STRING | DOLLAR)
    ;

brackets : OPEN_SQUARE operand CLOSE_SQUARE ;
