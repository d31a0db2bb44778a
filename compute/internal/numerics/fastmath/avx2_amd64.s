//go:build !purego

#include "textflag.h"

// The first two routines have no scalar tail. Their last four values overlap those before them, and are read before any is stored.

// SCALED_EXP leaves in Y0 the four results from index i: reduce, expSeries and the bounds of scaledExpsPortable.
#define SCALED_EXP(i) \
	VMINPD     (SI)(i*8), Y7, Y0   \ // x; a NaN passes through
	VCMPPD     $0x16, Y8, Y0, Y6   \ // not x <= -reach
	VMAXPD     Y0, Y8, Y0          \
	VMULPD     Y9, Y0, Y1          \
	VADDPD     Y10, Y1, Y1         \ // whole
	VPSLLQ     $56, Y1, Y2         \
	VPSRLQ     $56, Y2, Y2         \ // whole % tableSize
	VPCMPEQQ   Y3, Y3, Y3          \
	VPXOR      Y4, Y4, Y4          \
	VGATHERQPD Y3, (R8)(Y2*8), Y4  \
	VPSRLQ     $8, Y1, Y2          \
	VPSLLQ     $52, Y2, Y2         \
	VPADDQ     Y2, Y4, Y4          \ // scale
	VSUBPD     Y10, Y1, Y1         \ // k
	VMULPD     Y11, Y1, Y2         \
	VSUBPD     Y2, Y0, Y0          \
	VMULPD     Y12, Y1, Y2         \
	VSUBPD     Y2, Y0, Y0          \ // r
	VMULPD     Y0, Y0, Y1          \ // square
	VMULPD     Y14, Y0, Y2         \
	VADDPD     Y13, Y2, Y2         \
	VMULPD     Y15, Y1, Y3         \
	VADDPD     Y3, Y2, Y2          \
	VMULPD     Y1, Y2, Y2          \
	VADDPD     Y2, Y0, Y0          \
	VMULPD     Y4, Y0, Y0          \
	VADDPD     Y4, Y0, Y0          \
	VANDPD     Y6, Y0, Y0          \
	VMULPD     (DX)(i*8), Y0, Y0

// func scaledExpsAVX2(dst, scales, exponents *float64, n int, constants *[9]float64)
TEXT ·scaledExpsAVX2(SB), NOSPLIT, $0-40
	MOVQ         dst+0(FP), DI
	MOVQ         scales+8(FP), DX
	MOVQ         exponents+16(FP), SI
	MOVQ         n+24(FP), CX
	MOVQ         constants+32(FP), AX
	LEAQ         ·powers(SB), R8
	VBROADCASTSD 0(AX), Y7
	VBROADCASTSD 8(AX), Y8
	VBROADCASTSD 16(AX), Y9
	VBROADCASTSD 24(AX), Y10
	VBROADCASTSD 32(AX), Y11
	VBROADCASTSD 40(AX), Y12
	VBROADCASTSD 48(AX), Y13
	VBROADCASTSD 56(AX), Y14
	VBROADCASTSD 64(AX), Y15
	SUBQ         $4, CX
	SCALED_EXP(CX)
	VMOVAPD      Y0, Y5
	XORQ         AX, AX

next:
	CMPQ    AX, CX
	JGE     last
	SCALED_EXP(AX)
	VMOVUPD Y0, (DI)(AX*8)
	ADDQ    $4, AX
	JMP     next

last:
	VMOVUPD Y5, (DI)(CX*8)
	VZEROUPPER
	RET

// A block of up to 20 columns is summed in registers. Y0 has its last four, from byte BX, and Y1 to Y4 those before.
#define EACH0(op) op((DI)(BX*1), (AX)(BX*1), Y0)
#define EACH1(op) EACH0(op); op(0(DI), 0(AX), Y1)
#define EACH2(op) EACH1(op); op(32(DI), 32(AX), Y2)
#define EACH3(op) EACH2(op); op(64(DI), 64(AX), Y3)
#define EACH4(op) EACH3(op); op(96(DI), 96(AX), Y4)

#define LOAD(dst, row, sum) VMOVUPD dst, sum
#define ADD(dst, row, sum) VMULPD row, Y5, Y6; VADDPD Y6, sum, sum
#define STORE(dst, row, sum) VMOVUPD sum, dst

#define BLOCK(each, loop) \
	each(LOAD)                  \
loop:                           \
	MOVQ         (R8)(DX*8), AX \
	CMPQ         AX, R11        \
	JHI          outside        \
	LEAQ         (SI)(AX*8), AX \
	VBROADCASTSD (R9)(DX*8), Y5 \
	each(ADD)                   \
	INCQ         DX             \
	CMPQ         DX, R10        \
	JLT          loop           \
	each(STORE)                 \
	JMP          advance

// func addRowsAVX2(dst *float64, width int, matrix *float64, lastStart int, starts *int, weights *float64, rows int) (ok bool)
TEXT ·addRowsAVX2(SB), NOSPLIT, $0-57
	MOVQ dst+0(FP), DI
	MOVQ width+8(FP), CX
	MOVQ matrix+16(FP), SI
	MOVQ lastStart+24(FP), R11
	MOVQ starts+32(FP), R8
	MOVQ weights+40(FP), R9
	MOVQ rows+48(FP), R10

block:
	// R12 columns: all that are left, or else 16, which leaves more than four.
	MOVQ    CX, R12
	MOVQ    $16, AX
	CMPQ    CX, $20
	CMOVQGT AX, R12
	LEAQ    -32(R12*8), BX
	XORQ    DX, DX
	CMPQ    R12, $16
	JGT     five
	CMPQ    R12, $12
	JGT     four
	CMPQ    R12, $8
	JGT     three
	CMPQ    R12, $4
	JGT     two
	BLOCK(EACH0, rows1)

two:
	BLOCK(EACH1, rows2)

three:
	BLOCK(EACH2, rows3)

four:
	BLOCK(EACH3, rows4)

five:
	BLOCK(EACH4, rows5)

advance:
	LEAQ (DI)(R12*8), DI
	LEAQ (SI)(R12*8), SI
	SUBQ R12, CX
	JGT  block
	MOVB $1, ok+56(FP)
	VZEROUPPER
	RET

outside:
	MOVB $0, ok+56(FP)
	VZEROUPPER
	RET

#define RECUR(at) \
	VMULPD  at(SI)(AX*1), Y0, Y3  \
	VMULPD  at(R11)(AX*1), Y2, Y4 \
	VADDPD  Y4, Y3, Y3            \
	VMULPD  at(R10)(AX*1), Y1, Y4 \
	VADDPD  Y4, Y3, Y3            \
	VMOVUPD Y3, at(DI)(AX*1)

// func recurAVX2(dst, src *float64, width int, weights *[3]float64, rows, step int)
TEXT ·recurAVX2(SB), NOSPLIT, $0-48
	MOVQ  dst+0(FP), DI
	MOVQ  src+8(FP), SI
	MOVQ  width+16(FP), BX
	MOVQ  weights+24(FP), R8
	MOVQ  rows+32(FP), CX
	MOVQ  step+40(FP), DX
	SHLQ  $3, BX           // bytes in a row
	IMUL3Q $24, DX, R9     // from one row's weights to the next's
	IMULQ BX, DX           // from one row to the next
	LEAQ  -96(BX), R12
	MOVQ  DI, R10
	SUBQ  DX, R10          // the last row
	MOVQ  R10, R11
	SUBQ  DX, R11          // the one before it

row:
	VBROADCASTSD 0(R8), Y0
	VBROADCASTSD 8(R8), Y1
	VBROADCASTSD 16(R8), Y2
	XORQ         AX, AX
	JMP          check

twelve:
	RECUR(0)
	RECUR(32)
	RECUR(64)
	ADDQ $96, AX

check:
	CMPQ AX, R12
	JLE  twelve

four:
	CMPQ AX, BX
	JGE  advance
	RECUR(0)
	ADDQ $32, AX
	JMP  four

advance:
	MOVQ R10, R11
	MOVQ DI, R10
	ADDQ DX, DI
	ADDQ DX, SI
	ADDQ R9, R8
	DECQ CX
	JNZ  row
	VZEROUPPER
	RET
