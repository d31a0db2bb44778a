package caselist

import (
	"strings"
	"testing"

	"oncocast/datasets/internal/layout"
)

func TestTheListsOfRegistrySoftware(t *testing.T) {
	// Each list has two malignant tumours of the lung, and one in situ.
	for name, text := range map[string]string{
		"ENCR":                "PAT;Age;MoI;YoI;Topo;Morpho;Beh\n1;52;3;2011;C341;8140;3\n2;53;4;2011;C343;8140;3\n3;53;4;2011;C343;8140;2\n",
		"CanReg":              "REGNO,AGE,INCID,TOP,MOR,BEH,I10\n1,52,20110302,341,8140,3,C341\n2,52,20110303,343,8140,3,C343\n3,52,20110304,343,8140,2,D022\n",
		"England":             "PATIENTID,AGE,DIAGNOSISDATEBEST,SITE_ICD10_O2,BEHAVIOUR_ICD10_O2\n1,52,2011-03-02,C341,3\n2,52,2011-03-03,C343,3\n3,52,2011-03-04,C343,2\n",
		"numbers with a sign": "patient,age,date,site,behaviour\n#1,52,2011-03-02,C34,3\n#N/A,52,2011-03-03,C34,3\n#3,52,2011-03-04,C34,2\n# a comment\n",
		"in words":            "edad;fecha;topografía;comportamiento\n52;02/03/2011;C34.1 Lóbulo superior;Maligno\n52;03/03/2011;C34.3;3 - Maligno\n52;04/03/2011;C34.3;Benigno\n",
		"SEER*Stat": "Patient ID,Year of diagnosis,Age recode with <1 year olds,Primary Site - labeled,Behavior code ICD-O-3\n" +
			"1,2011,50-54 years,C34.1-Upper lobe,Malignant\n2,2011,50-54 years,C34.3-Lower lobe,Malignant\n3,2011,50-54 years,C34.3-Lower lobe,In situ\n",
	} {
		if cells, _, problems := count(layout.Layout{}, text); cells != "Lung 2011 50-54 2" || problems != "" {
			t.Errorf("%s: %s\n%s", name, cells, problems)
		}
	}
}

func TestABehaviourThatIsNotUnderstoodGetsAWarning(t *testing.T) {
	_, _, problems := count(layout.Layout{CountRows: true}, "year,age,behaviour\n2011,52,łagodny\n")
	if !strings.Contains(problems, `the behaviour "łagodny" were counted as malignant`) {
		t.Error(problems)
	}
}
