// The words and signs of one line of NASM, after its preprocessor. They have the types of GNU's, so
// that one parser serves both.
lexer grammar NasmLexer;

options { tokenVocab = Assembly; }

SPACE : [ \t\f\u000B\u001A\u00A0\u2000-\u200F\u202A-\u202F\u205F\u2060\u3000\uFEFF]+ -> skip ;
LINE_COMMENT : ';' ~'\n'* -> skip ;

NUMBER : [0-9] [0-9_]* '.' [0-9_]* ([eE] [+-]? [0-9]+)? | [0-9]+ [eE] [+-] [0-9]+ | '$'? [0-9] [0-9a-zA-Z_]* ;
QUESTION : '?' ;
// A `$` before it says that it is a name, though it may look like a register.
NAME : '$'? (LETTER | [_.?@]) (LETTER | [0-9_.$#@~?])* ;
// Only backquotes have escapes.
STRING : '"' ~'"'* '"' | '\'' ~'\''* '\'' | '`' ('\\' . | ~[`\\])* '`' ;
OPEN_STRING : '"' ~'"'* | '\'' ~'\''* | '`' ~'`'* ;

COMMA : ',' ;
COLON : ':' ;
DOLLAR : '$' '$'? ;
PERCENT : '%' '%'? ;
OPEN : '(' ;
CLOSE : ')' ;
OPEN_SQUARE : '[' ;
CLOSE_SQUARE : ']' ;
PLUS : '+' ;
MINUS : '-' ;
STAR : '*' ;
SLASH : '/' '/'? ;
TILDE : '~' ;
BANG : '!' ;
SHIFT : '<<' '<'? | '>>' '>'? ;
AND : '&&' ;
OR : '||' | '^^' ;
BITWISE : [&|^] ;
COMPARISON : '=' '='? | '!=' | '<>' | '<=' | '>=' | '<' | '>' ;
OTHER : . ;

fragment LETTER : [a-zA-Z\u00C0-\u1FFF\u3040-\uD7FF] ;
