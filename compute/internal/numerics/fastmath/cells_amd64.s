//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// ACROSS_LANES leaves acrossLanes of y in x, its lower half.
#define ACROSS_LANES(y, x) VEXTRACTF128 $1, y, X14; VADDPD X14, x, x; VUNPCKHPD x, x, X14; VADDSD X14, x, x

// CONSTANT sets each lane of y, whose lower half is x, to the float64 with these bits.
#define CONSTANT(bits, x, y) MOVQ $(bits), AX; VMOVQ AX, x; VPBROADCASTQ x, y

#define MUL_LINE(i) \
	VMULPD  (R8)(i*8), Y5, Y0 \
	VADDPD  Y4, Y0, Y0        \
	VMOVUPD (SI)(i*8), Y1     \
	VMULPD  (DX)(i*8), Y1, Y1 \
	VMULPD  Y1, Y0, Y0        \
	VMOVUPD Y0, (DI)(i*8)

// func mulLineAVX2(dst, a, b, x *float64, n int, intercept, slope float64)
TEXT ·mulLineAVX2(SB), NOSPLIT, $0-56
	MOVQ         dst+0(FP), DI
	MOVQ         a+8(FP), SI
	MOVQ         b+16(FP), DX
	MOVQ         x+24(FP), R8
	MOVQ         n+32(FP), CX
	VBROADCASTSD intercept+40(FP), Y4
	VBROADCASTSD slope+48(FP), Y5
	SUBQ         $4, CX
	XORQ         AX, AX

next:
	MUL_LINE(AX)
	ADDQ $4, AX
	CMPQ AX, CX
	JLT  next
	MUL_LINE(CX) // the last four may overlap those before
	VZEROUPPER
	RET

// func sumsAVX2(values, weights *float64, n int) (plain, weighted float64, signed bool)
TEXT ·sumsAVX2(SB), NOSPLIT, $0-41
	MOVQ   values+0(FP), SI
	MOVQ   weights+8(FP), DX
	MOVQ   n+16(FP), CX
	VXORPD Y0, Y0, Y0
	VXORPD Y1, Y1, Y1
	VXORPD Y2, Y2, Y2
	XORQ   AX, AX

next:
	VMOVUPD   (SI)(AX*8), Y3
	VADDPD    Y3, Y0, Y0
	VORPD     Y3, Y2, Y2
	VMULPD    (DX)(AX*8), Y3, Y3
	VADDPD    Y3, Y1, Y1
	ADDQ      $4, AX
	CMPQ      AX, CX
	JLT       next
	ACROSS_LANES(Y0, X0)
	ACROSS_LANES(Y1, X1)
	VMOVSD    X0, plain+24(FP)
	VMOVSD    X1, weighted+32(FP)
	VMOVMSKPD Y2, AX
	TESTL     AX, AX
	SETNE     signed+40(FP)
	VZEROUPPER
	RET

// func perturbAVX2(p *Perturbation, dst, means *float64, n int) float64
TEXT ·perturbAVX2(SB), NOSPLIT, $0-40
	MOVQ         p+0(FP), BX
	MOVQ         dst+8(FP), DI
	MOVQ         means+16(FP), SI
	MOVQ         n+24(FP), CX
	MOVQ         Perturbation_X(BX), R8
	MOVQ         Perturbation_Y(BX), R9
	MOVQ         Perturbation_Z(BX), R10
	MOVQ         Perturbation_Deviations(BX), R11
	VBROADCASTSD Perturbation_A(BX), Y4
	VBROADCASTSD Perturbation_B(BX), Y5
	VBROADCASTSD Perturbation_C(BX), Y6
	CONSTANT(0x3f60000000000000, X7, Y7) // 1/512
	CONSTANT(0x3fb0000000000000, X8, Y8) // 1/16
	CONSTANT(0x3ff0000000000000, X9, Y9) // 1
	VXORPD       Y3, Y3, Y3
	XORQ         AX, AX

next:
	VMULPD  (R8)(AX*8), Y4, Y0
	VMULPD  (R9)(AX*8), Y5, Y1
	VADDPD  Y1, Y0, Y0
	VMULPD  (R11)(AX*8), Y0, Y0
	VMULPD  (R10)(AX*8), Y6, Y1
	VADDPD  Y1, Y0, Y0          // the error
	VMULPD  Y7, Y0, Y1
	VADDPD  Y8, Y1, Y1
	VMULPD  Y0, Y1, Y1
	VADDPD  Y9, Y1, Y1
	VMULPD  Y1, Y1, Y1
	VMULPD  Y1, Y1, Y1
	VMULPD  Y1, Y1, Y1
	VMULPD  Y1, Y1, Y1          // its nearExp
	VMULPD  (SI)(AX*8), Y1, Y1
	VMOVUPD Y1, (DI)(AX*8)
	VADDPD  Y1, Y3, Y3
	ADDQ    $4, AX
	CMPQ    AX, CX
	JLT     next
	ACROSS_LANES(Y3, X3)
	VMOVSD  X3, ret+32(FP)
	VZEROUPPER
	RET

// func transposeAVX2(dst *float64, stride int, rows *float64, width int, most float64)
TEXT ·transposeAVX2(SB), NOSPLIT, $0-40
	MOVQ         dst+0(FP), DI
	MOVQ         stride+8(FP), DX
	MOVQ         rows+16(FP), SI
	MOVQ         width+24(FP), CX
	VBROADCASTSD most+32(FP), Y8
	SHLQ         $3, DX
	LEAQ         (SI)(CX*8), R8
	LEAQ         (R8)(CX*8), R9
	LEAQ         (R9)(CX*8), R10
	SUBQ         $4, CX
	XORQ         AX, AX

next:
	CMPQ       AX, CX
	CMOVQGT    CX, AX              // the last four columns may overlap those before
	VMINPD     (SI)(AX*8), Y8, Y0  // a NaN passes through
	VMINPD     (R8)(AX*8), Y8, Y1
	VMINPD     (R9)(AX*8), Y8, Y2
	VMINPD     (R10)(AX*8), Y8, Y3
	VUNPCKLPD  Y1, Y0, Y4
	VUNPCKHPD  Y1, Y0, Y5
	VUNPCKLPD  Y3, Y2, Y6
	VUNPCKHPD  Y3, Y2, Y7
	VPERM2F128 $0x20, Y6, Y4, Y0
	VPERM2F128 $0x20, Y7, Y5, Y1
	VPERM2F128 $0x31, Y6, Y4, Y2
	VPERM2F128 $0x31, Y7, Y5, Y3
	MOVQ       AX, BX
	IMULQ      DX, BX
	ADDQ       DI, BX
	VMOVUPD    Y0, (BX)
	VMOVUPD    Y1, (BX)(DX*1)
	LEAQ       (BX)(DX*2), BX
	VMOVUPD    Y2, (BX)
	VMOVUPD    Y3, (BX)(DX*1)
	CMPQ       AX, CX
	LEAQ       4(AX), AX
	JLT        next
	VZEROUPPER
	RET
