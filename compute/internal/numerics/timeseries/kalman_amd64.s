//go:build !purego

#include "go_asm.h"
#include "textflag.h"

#define LEVEL Y0
#define LEVEL_L Y1
#define LEVEL_S Y2
#define SLOPE Y3
#define SLOPE_L Y4
#define SLOPE_S Y5
#define COV_LL Y6
#define COV_LS Y7
#define COV_SS Y8
#define WEIGHT Y9
#define GAIN_L Y10
#define GAIN_S Y11
#define WITH_L Y12
#define WITH_S Y13
#define ONE Y15

// The constants that the loop needs, on the stack.
#define PHI_PHI 0(SP)
#define ALPHA_ALPHA 32(SP)
#define ALPHA_BETA 64(SP)
#define BETA_BETA 96(SP)

#define STORE_PRODUCT(x, y, to) VMOVUPD x(DI), Y14; VMULPD y(DI), Y14, Y14; VMOVUPD Y14, to
#define ADD_PRODUCT(x, y, sum) VMULPD x, y, Y14; VADDPD Y14, sum, sum
#define SUBTRACT_PRODUCT(x, y, from) VMULPD x, y, Y14; VSUBPD Y14, from, from
#define ACCUMULATE(x, y, sum) VMULPD x, y, Y14; VADDPD sum(DI), Y14, Y14; VMOVUPD Y14, sum(DI)
#define PREDICT(level, slope) VMULPD fourKalmanFilters_phi(DI), slope, slope; VADDPD slope, level, level

// func kalmanAVX2(f *fourKalmanFilters, y *float64, n int)
TEXT ·kalmanAVX2(SB), NOSPLIT, $128-24
	MOVQ    f+0(FP), DI
	MOVQ    y+8(FP), SI
	MOVQ    n+16(FP), CX
	STORE_PRODUCT(fourKalmanFilters_phi, fourKalmanFilters_phi, PHI_PHI)
	STORE_PRODUCT(fourKalmanFilters_alpha, fourKalmanFilters_alpha, ALPHA_ALPHA)
	STORE_PRODUCT(fourKalmanFilters_alpha, fourKalmanFilters_beta, ALPHA_BETA)
	STORE_PRODUCT(fourKalmanFilters_beta, fourKalmanFilters_beta, BETA_BETA)
	MOVQ    $0x3ff0000000000000, AX // 1.0
	VMOVQ   AX, X15
	VBROADCASTSD X15, ONE
	VMOVAPD ONE, LEVEL_L
	VMOVAPD ONE, SLOPE_S
	VXORPD  LEVEL, LEVEL, LEVEL
	VMOVAPD LEVEL, LEVEL_S
	VMOVAPD LEVEL, SLOPE
	VMOVAPD LEVEL, SLOPE_L
	VMOVAPD LEVEL, COV_LL
	VMOVAPD LEVEL, COV_LS
	VMOVAPD LEVEL, COV_SS

step:
	PREDICT(LEVEL, SLOPE)
	PREDICT(LEVEL_L, SLOPE_L)
	PREDICT(LEVEL_S, SLOPE_S)

	// stateCovariance.next, with the variance in WEIGHT.
	VMULPD PHI_PHI, COV_SS, COV_SS
	VMULPD fourKalmanFilters_phi(DI), COV_LS, Y14
	VADDPD COV_SS, Y14, COV_LS
	VADDPD Y14, COV_LL, COV_LL
	VADDPD COV_LS, COV_LL, COV_LL
	VADDPD ONE, COV_LL, WEIGHT
	VADDPD fourKalmanFilters_alpha(DI), COV_LL, WITH_L
	VADDPD fourKalmanFilters_beta(DI), COV_LS, WITH_S
	VADDPD ALPHA_ALPHA, COV_LL, COV_LL
	VADDPD ALPHA_BETA, COV_LS, COV_LS
	VADDPD BETA_BETA, COV_SS, COV_SS

	VMOVSD   (SI), X14
	VUCOMISD X14, X14
	JPS      missing

	VMULPD  fourKalmanFilters_determinant(DI), WEIGHT, Y14
	VMOVUPD Y14, fourKalmanFilters_determinant(DI)
	VDIVPD  WEIGHT, ONE, WEIGHT
	VMULPD  WEIGHT, WITH_L, GAIN_L
	VMULPD  WEIGHT, WITH_S, GAIN_S
	SUBTRACT_PRODUCT(GAIN_L, WITH_L, COV_LL)
	SUBTRACT_PRODUCT(GAIN_L, WITH_S, COV_LS)
	SUBTRACT_PRODUCT(GAIN_S, WITH_S, COV_SS)

	// Y12 is now the error, and Y13 a weighted error.
	VBROADCASTSD (SI), Y12
	VSUBPD       LEVEL, Y12, Y12
	VMULPD       WEIGHT, Y12, Y13
	ACCUMULATE(Y13, Y12, fourKalmanFilters_ee)
	ACCUMULATE(Y13, LEVEL_L, fourKalmanFilters_el)
	ACCUMULATE(Y13, LEVEL_S, fourKalmanFilters_es)
	VMULPD       WEIGHT, LEVEL_L, Y13
	ACCUMULATE(Y13, LEVEL_L, fourKalmanFilters_ll)
	ACCUMULATE(Y13, LEVEL_S, fourKalmanFilters_ls)
	VMULPD       WEIGHT, LEVEL_S, Y13
	ACCUMULATE(Y13, LEVEL_S, fourKalmanFilters_ss)

	ADD_PRODUCT(GAIN_S, Y12, SLOPE)
	ADD_PRODUCT(GAIN_L, Y12, LEVEL)
	SUBTRACT_PRODUCT(GAIN_S, LEVEL_L, SLOPE_L)
	SUBTRACT_PRODUCT(GAIN_L, LEVEL_L, LEVEL_L)
	SUBTRACT_PRODUCT(GAIN_S, LEVEL_S, SLOPE_S)
	SUBTRACT_PRODUCT(GAIN_L, LEVEL_S, LEVEL_S)

missing:
	ADDQ $8, SI
	DECQ CX
	JNZ  step
	VZEROUPPER
	RET
