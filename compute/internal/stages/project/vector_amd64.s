//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// WHOLE sets each lane of y, whose lower half is x, to a whole number. FLOAT sets each to that number as a float64.
#define WHOLE(n, x, y) MOVQ $(n), AX; VMOVQ AX, x; VPBROADCASTQ x, y
#define FLOAT(n, x, y) MOVQ $(n), AX; VCVTSI2SDQ AX, X15, x; VBROADCASTSD x, y

// func placeAVX2(b *binning, means *float64, n int, into *placed)
TEXT ·placeAVX2(SB), NOSPLIT, $0-32
	MOVQ         b+0(FP), BX
	MOVQ         means+8(FP), SI
	MOVQ         n+16(FP), CX
	MOVQ         into+24(FP), DI
	VBROADCASTSD binning_scale(BX), Y8
	VBROADCASTSD binning_centre(BX), Y9
	VBROADCASTSD binning_perWidth(BX), Y10
	VMOVQ        binning_shift(BX), X11
	FLOAT(1, X12, Y12)
	WHOLE(0x7fffffffffffffff, X13, Y13)
	WHOLE(const_binsEachSide-1, X14, Y14)
	XORQ         AX, AX

next:
	VMULPD  (SI)(AX*8), Y8, Y0
	VSQRTPD Y0, Y0
	VMOVUPD Y0, placed_roots(DI)(AX*8)
	VSUBPD  Y9, Y0, Y0
	VMULPD  Y10, Y0, Y0                 // z
	VANDPD  Y13, Y0, Y1
	VADDPD  Y12, Y1, Y1
	VPSUBQ  Y12, Y1, Y1
	VPSRLQ  X11, Y1, Y1
	VPMINUD Y14, Y1, Y1                 // step
	VPADDQ  Y1, Y1, Y1
	VPSRLQ  $63, Y0, Y0
	VPADDQ  Y0, Y1, Y1
	VMOVDQU Y1, placed_places(DI)(AX*8)
	ADDQ    $4, AX
	CMPQ    AX, CX
	JLT     next
	VZEROUPPER
	RET

// func addUpToAVX2(blocks *largeBlock, n int, chance, root float64) float64
TEXT ·addUpToAVX2(SB), NOSPLIT, $0-40
	MOVQ         blocks+0(FP), SI
	MOVQ         n+8(FP), CX
	VBROADCASTSD root+24(FP), Y8
	LEAQ         ·normalTable(SB), DI
	FLOAT(const_normalReach, X9, Y9)
	FLOAT(-const_normalReach, X10, Y10)
	FLOAT(const_normalEdge, X11, Y11)
	FLOAT(const_normalSteps, X12, Y12)
	FLOAT(1, X13, Y13)
	VMOVSD       chance+16(FP), X14

next:
	VSUBPD largeBlock_root(SI), Y8, Y0
	VMULPD largeBlock_precision(SI), Y0, Y0 // z
	VCMPPD $0x1e, Y9, Y0, Y6                // z > normalReach
	VCMPPD $0x1e, Y10, Y0, Y7               // z > -normalReach
	VMULPD largeBlock_skew(SI), Y0, Y1
	VMULPD Y0, Y1, Y1
	VADDPD Y1, Y0, Y0
	VADDPD Y11, Y0, Y0
	VMULPD Y12, Y0, Y0

	// A lane that is out of reach, or is not a number, reads the start of the table.
	VANDNPD     Y7, Y6, Y1
	VANDPD      Y1, Y0, Y0                  // at
	VCVTTPD2DQY Y0, X1
	VCVTDQ2PD   X1, Y2
	VSUBPD      Y2, Y0, Y0
	VMOVD       X1, AX
	VPEXTRD     $1, X1, BX
	VPEXTRD     $2, X1, DX
	VPEXTRD     $3, X1, R8
	VMOVUPD     (DI)(AX*8), X2
	VMOVUPD     (DI)(BX*8), X3
	VINSERTF128 $1, (DI)(DX*8), Y2, Y2
	VINSERTF128 $1, (DI)(R8*8), Y3, Y3
	VUNPCKLPD   Y3, Y2, Y4                  // normalTable[i]
	VUNPCKHPD   Y3, Y2, Y5                  // normalTable[i+1]
	VSUBPD      Y4, Y5, Y5
	VMULPD      Y5, Y0, Y0
	VADDPD      Y4, Y0, Y0
	VBLENDVPD   Y6, Y13, Y0, Y0
	VMULPD      largeBlock_weight(SI), Y0, Y0
	VANDPD      Y7, Y0, Y0

	VEXTRACTF128 $1, Y0, X1
	VUNPCKHPD    X0, X0, X2
	VUNPCKHPD    X1, X1, X3
	VADDSD       X0, X14, X14
	VADDSD       X2, X14, X14
	VADDSD       X1, X14, X14
	VADDSD       X3, X14, X14
	ADDQ         $largeBlock__size, SI
	DECQ         CX
	JGT          next
	VZEROUPPER
	MOVSD        X14, ret+32(FP)
	RET
