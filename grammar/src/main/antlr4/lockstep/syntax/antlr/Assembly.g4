// The syntax of GNU as.
//
// What a statement means depends on its first word: the text after `.ident`, after a macro's name
// or in the false branch of an `.if` need not parse at all. So the lexer takes any text, a file is
// cut into statements at END tokens, and the assembler asks for the rest of each statement by one
// of the start rules.
grammar Assembly;

// A word of Intel's syntax such as `dword` or `offset`. In AT&T's it is a name, so no lexer can tell.
tokens { QUALIFIER }

// After an x86 mnemonic.
operands : (operand (COMMA operand)*)? EOF ;

// After a RISC-V mnemonic.
fields : (field (COMMA field)*)? EOF ;

field
    : OPEN base=NAME CLOSE
    | (PERCENT relocation=NAME OPEN expression CLOSE | expression) (OPEN base=NAME CLOSE)?
    ;

// After a directive. `.p2align 4,,10` leaves one out.
arguments : argument (COMMA argument)* EOF ;

argument : STRING+ | expression | ;

operand
    : DOLLAR expression                      # immediateOperand
    | STAR? register                         # registerOperand
    | STAR? (register COLON)? address        # memoryOperand
    ;

address : registers | expression registers? ;

registers : OPEN (base=register (COMMA indexing?)? | COMMA indexing?) CLOSE ;

indexing : register (COMMA expression?)? | COMMA expression? | expression ;

register : PERCENT NAME ;

// The precedence is that of GNU as, in which `|` and `&` bind tighter than `+`.
expression
    : OPEN expression CLOSE                                                # group
    | operator=(MINUS | PLUS | TILDE | BANG) expression                    # unary
    | expression operator=(STAR | SLASH | PERCENT | SHIFT) expression      # binary
    | expression operator=(BITWISE | BANG) expression                      # binary
    | expression operator=(PLUS | MINUS) expression                        # binary
    | expression operator=COMPARISON expression                            # binary
    | expression operator=AND expression                                   # binary
    | expression operator=OR expression                                    # binary
    | NAME (AT NAME)?                                                      # symbol
    | LOCAL_LABEL                                                          # localLabel
    | NUMBER                                                               # number
    | CHARACTER                                                            # character
    ;

END : '\n' | ';' ;
// With the spaces and invisible marks that slides and web pages have, and the Ctrl-Z that ends a file from DOS.
SPACE : [ \t\f\u000B\u001A\u00A0\u2000-\u200F\u202A-\u202F\u205F\u2060\u3000\uFEFF]+ -> skip ;
LINE_COMMENT : ('#' | '//') ~'\n'* -> skip ;
BLOCK_COMMENT : '/*' COMMENT_TEXT '*'+ '/' -> skip ;
OPEN_COMMENT : '/*' COMMENT_TEXT '*'* EOF ;

LOCAL_LABEL : [0-9]+ [fb] ;
// Takes trailing letters too, so that `12ab` is one bad number and not a number and a name.
NUMBER : [0-9] [0-9a-zA-Z_]* ;
NAME : (LETTER | [_.]) (LETTER | [0-9_.$])* ;
STRING : '"' STRING_TEXT '"' ;
OPEN_STRING : '"' STRING_TEXT ;
// The closing quote is optional, as in GNU as.
CHARACTER : '\'' ('\\' ([0-7]+ | 'x' [0-9a-fA-F]+ | ~'\n') | ~[\\\n]) '\''? ;

COMMA : ',' ;
COLON : ':' ;
DOLLAR : '$' ;
PERCENT : '%' ;
AT : '@' ;
OPEN : '(' ;
CLOSE : ')' ;
OPEN_SQUARE : '[' ;
CLOSE_SQUARE : ']' ;
QUESTION : '?' ;
PLUS : '+' ;
MINUS : '-' ;
STAR : '*' ;
SLASH : '/' ;
TILDE : '~' ;
BANG : '!' ;
EQUALS : '=' ;
SHIFT : '<<' | '>>' ;
AND : '&&' ;
OR : '||' ;
BITWISE : [&|^] ;
COMPARISON : '==' | '!=' | '<>' | '<=' | '>=' | '<' | '>' ;
OTHER : . ;

fragment LETTER : [a-zA-Z\u00C0-\u1FFF\u3040-\uD7FF] ;
fragment STRING_TEXT : ('\\' ~'\n' | ~["\\\n])* ;
fragment COMMENT_TEXT : (~'*' | '*'+ ~[*/])* ;
