//go:build !purego

#include "go_asm.h"
#include "textflag.h"

#define FIRST Y0
#define SECOND Y1
#define PHI Y2
#define E Y3
#define E_BEFORE Y4
#define H Y5
#define H_BEFORE Y6
#define CARRIED Y7
#define EE Y8
#define EH Y9
#define EG Y10
#define HH Y11
#define GG Y12
#define G Y13

#define ADD_PRODUCT(x, y, sum) VMULPD x, y, Y14; VADDPD Y14, sum, sum

// func filterAVX2(f *fourFilters, changes *float64, n int)
TEXT ·filterAVX2(SB), NOSPLIT, $0-24
	MOVQ         f+0(FP), DI
	MOVQ         changes+8(FP), SI
	MOVQ         n+16(FP), CX
	VMOVUPD      fourFilters_first(DI), FIRST
	VMOVUPD      fourFilters_second(DI), SECOND
	VMOVUPD      fourFilters_phi(DI), PHI
	MOVQ         $0x3ff0000000000000, AX // 1.0
	VMOVQ        AX, X5
	VBROADCASTSD X5, H
	VMOVAPD      H, HH
	VMOVAPD      H, GG
	VXORPD       E, E, E
	VMOVAPD      E, E_BEFORE
	VMOVAPD      E, H_BEFORE
	VMOVAPD      E, CARRIED
	VMOVAPD      E, EE
	VMOVAPD      E, EH
	VMOVAPD      E, EG

next:
	VBROADCASTSD (SI), Y14
	VSUBPD       CARRIED, Y14, G
	VMULPD       PHI, Y14, CARRIED
	ADD_PRODUCT(SECOND, E_BEFORE, G)
	VMOVAPD      E, E_BEFORE
	VMULPD       FIRST, E, E
	VADDPD       G, E, E
	VMULPD       SECOND, H_BEFORE, G
	VMOVAPD      H, H_BEFORE
	VMULPD       FIRST, H, H
	VADDPD       G, H, H
	VSUBPD       H_BEFORE, H, G
	ADD_PRODUCT(E, E, EE)
	ADD_PRODUCT(E, H, EH)
	ADD_PRODUCT(E, G, EG)
	ADD_PRODUCT(H, H, HH)
	ADD_PRODUCT(G, G, GG)
	ADDQ         $8, SI
	DECQ         CX
	JNZ          next

	VMOVUPD EE, fourFilters_ee(DI)
	VMOVUPD EH, fourFilters_eh(DI)
	VMOVUPD EG, fourFilters_eg(DI)
	VMOVUPD HH, fourFilters_hh(DI)
	VMOVUPD GG, fourFilters_gg(DI)
	VMOVUPD H, fourFilters_h(DI)
	VZEROUPPER
	RET
