//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// Both routines keep a state of five in registers, and skip its last three for a size of two or less.

#define AR(i) (fourARMAFilters_ar+32*i)(DI)
#define GAIN(i) (fourFilterSteps_gain+32*i)(SI)

#define VARIANCE Y10
#define PRECISION Y11
#define RATIO Y12
#define HEAD Y13

#define START(i, with, change) VMOVUPD (fourARMAFilters_with+32*i)(DI), with; VMOVAPD with, change

// UPDATE needs the element's moved change in Y14.
#define UPDATE(i, with, change) \
	VMULPD  PRECISION, with, Y15 \
	VMOVUPD Y15, GAIN(i)         \
	VMULPD  RATIO, with, Y15     \
	VSUBPD  Y15, Y14, change     \
	VMULPD  RATIO, Y14, Y15      \
	VSUBPD  Y15, with, with

#define ADVANCE(i, with, change, next) VMULPD AR(i), HEAD, Y14; VADDPD next, Y14, Y14; UPDATE(i, with, change)

// func gainsAVX2(f *fourARMAFilters, size int, steps *fourFilterSteps, n int)
TEXT ·gainsAVX2(SB), NOSPLIT, $32-32
	MOVQ         f+0(FP), DI
	MOVQ         size+8(FP), DX
	MOVQ         steps+16(FP), SI
	MOVQ         n+24(FP), CX
	MOVQ         $0x3ff0000000000000, AX // 1.0, four of which stay on the stack
	VMOVQ        AX, X15
	VBROADCASTSD X15, Y15
	VMOVUPD      Y15, (SP)
	VMOVUPD      Y15, fourARMAFilters_determinant(DI)
	VMOVUPD      fourARMAFilters_variance(DI), VARIANCE
	START(0, Y0, Y5)
	START(1, Y1, Y6)
	START(2, Y2, Y7)
	START(3, Y3, Y8)
	START(4, Y4, Y9)

step:
	VMOVUPD (SP), Y15
	VDIVPD  VARIANCE, Y15, PRECISION
	VMULPD  fourARMAFilters_determinant(DI), VARIANCE, Y14
	VMOVUPD Y14, fourARMAFilters_determinant(DI)
	VMOVAPD Y5, HEAD
	VMULPD  PRECISION, HEAD, RATIO
	VMULPD  RATIO, HEAD, Y14
	VSUBPD  Y14, VARIANCE, VARIANCE
	VMAXPD  VARIANCE, Y15, VARIANCE // a NaN passes through
	VSQRTPD PRECISION, Y14
	VMOVUPD Y14, fourFilterSteps_scale(SI)
	ADVANCE(0, Y0, Y5, Y6)
	ADVANCE(1, Y1, Y6, Y7)
	CMPQ    DX, $2
	JLE     next
	ADVANCE(2, Y2, Y7, Y8)
	ADVANCE(3, Y3, Y8, Y9)
	VMULPD  AR(4), HEAD, Y14
	UPDATE(4, Y4, Y9)

next:
	ADDQ $fourFilterSteps__size, SI
	DECQ CX
	JNZ  step
	VZEROUPPER
	RET

#define ERROR Y12

#define PREDICT(i, x, next) \
	VMULPD AR(i), HEAD, Y14    \
	VADDPD next, Y14, Y14      \
	VMULPD GAIN(i), ERROR, Y15 \
	VADDPD Y15, Y14, x

// func whitenAVX2(f *fourARMAFilters, size int, steps *fourFilterSteps, n int, values, errors *float64, stride int)
TEXT ·whitenAVX2(SB), NOSPLIT, $0-56
	MOVQ   f+0(FP), DI
	MOVQ   size+8(FP), DX
	MOVQ   steps+16(FP), SI
	MOVQ   n+24(FP), CX
	MOVQ   values+32(FP), AX
	MOVQ   errors+40(FP), R8
	MOVQ   stride+48(FP), BX
	LEAQ   (R8)(BX*8), R9
	LEAQ   (R9)(BX*8), R10
	LEAQ   (R10)(BX*8), R11
	XORQ   BX, BX
	VXORPD Y0, Y0, Y0
	VXORPD Y1, Y1, Y1
	VXORPD Y2, Y2, Y2
	VXORPD Y3, Y3, Y3
	VXORPD Y4, Y4, Y4
	VXORPD Y5, Y5, Y5

step:
	VMOVAPD      Y0, HEAD
	VBROADCASTSD (AX)(BX*8), ERROR
	VSUBPD       HEAD, ERROR, ERROR
	PREDICT(0, Y0, Y1)
	PREDICT(1, Y1, Y2)
	CMPQ         DX, $2
	JLE          next
	PREDICT(2, Y2, Y3)
	PREDICT(3, Y3, Y4)
	PREDICT(4, Y4, Y5)

next:
	VMULPD       fourFilterSteps_scale(SI), ERROR, ERROR
	VMOVLPD      X12, (R8)(BX*8)
	VMOVHPD      X12, (R9)(BX*8)
	VEXTRACTF128 $1, ERROR, X12
	VMOVLPD      X12, (R10)(BX*8)
	VMOVHPD      X12, (R11)(BX*8)
	ADDQ         $fourFilterSteps__size, SI
	INCQ         BX
	CMPQ         BX, CX
	JLT          step
	VZEROUPPER
	RET
