package lockstep.grading;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Files that are called after their students, and Gradescope's exports. */
class SubmissionsTest extends Course {
    private static final String TOP = "Student,ID,SIS User ID,SIS Login ID,Lock (8)\n";

    @Test
    void twoPiecesOfWorkUnderOneNameAreMarkedApart() throws IOException {
        handIn("bob.s", 1);
        handIn("bob/lock.s", 2);
        handIn("bob.zip", zip(Map.of("lock.s", earning(3))));
        handIn("ann.s", 4);
        handIn("ann.pdf", bytes("%PDF"));
        assertThat(fills(TOP + "Bob Ek,1,,bob,\nAnn Lee,2,,ann,<4>\n"))
                .contains("bob.s; bob.zip; bob/: other work has the same name", "more than one submission fits row 2");
        assertThat(read("out/grades.csv"))
                .contains("bob (bob.s),1,7,1,0,0,marked apart from bob.zip", "bob (bob/),2,", "bob (bob.zip),3,");
    }

    @Test
    void aReadmeIsNoStudent() throws IOException {
        handIn("README.md", bytes("# Week 3"));
        handIn("week3/ann.s", 4);
        handIn("week3/bob.s", 5);
        assertThat(markAll()).contains("2 students", "README.md: passed over");
        assertThat(read("out/grades.csv")).contains("ann,4,", "bob,5,");
    }

    @Test
    void namesThatABrowserOrAnEditorChangedAreTakenWithARemark() throws IOException {
        handIn("ed.s.txt", 1);
        handIn("max (1).s", 2);
        handIn("ann/lock.txt", 3);
        handIn("bob/lock (1).s", 4);
        handIn("cy/lock.txt", bytes("My report"));
        handIn("cy/mine.s", 5);
        markAll();
        assertThat(read("out/grades.csv").lines().skip(1))
                .containsExactly(
                        "ann,3,7,1,2,0,took lock.txt as lock.s",
                        "bob,4,7,0,0,4,took lock (1).s as lock.s",
                        "cy,5,7,1,0,4,took mine.s as lock.s",
                        "ed,1,7,1,0,0,took ed.s.txt as lock.s",
                        "max,2,7,0,2,0,took max (1).s as lock.s");
    }

    @Test
    void aBareNumberMustFitOneRowInTheColumnThatTheOthersFit() throws IOException {
        handIn("501.s", 1);
        handIn("502.s", 2);
        handIn("503.s", 3);
        handIn("504.s", 4);
        handIn("505.s", 5);
        assertThat(fills(TOP + "A,1,501,,<1>\nB,2,502,,<2>\nC,3,503,,\nD,503,9,,\nE,504,8,,\nF,6,505,,<5>\n"))
                .contains("503: it fits row 4 (C) and row 5 (D)", "504: row 6 (E) has this number, but in another");
    }

    @Test
    void aGradescopeGroupIsTestedOnceAndFoundByItsOwnKindsOfId() throws IOException {
        handIn("submission_1/lock.s", 3);
        handIn("submission_2/lock.s", 4);
        handIn("submission_metadata.yml", bytes("""
                submission_1:
                  :submitters:
                  - {":name": Jo Li, ":sid": "21"}
                  - {":name": Jo Li, ":email": Jo@example.edu}
                  - {":name": Bo Ek, ":sid": "0077"}
                submission_2:
                  :submitters:
                  - {":name": Cy Ng, ":sid": "22"}
                """));
        String book = TOP + "Jo Li,22,21,,<3>\nJo Li,23,30,jo@example.edu,<3>\nBo Ek,24,77,,<3>\nCy Ng,21,31,,\n";
        assertThat(fills(book)).contains("Tested 2 of 3", "Bo Ek: matched by name", "but not the id 22");
    }
}
