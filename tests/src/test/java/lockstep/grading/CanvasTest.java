package lockstep.grading;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Canvas's zips, gradebooks and groups. */
class CanvasTest extends Course {
    private static final String TOP = "Student,ID,SIS User ID,Lock (8)\nPoints Possible,,,7.00\n";

    private Path groups(String rows) {
        return write("groups.csv", "name,canvas_user_id,user_id,login_id,sections,group_name\n" + rows);
    }

    @Test
    void aUsersIdIsLookedForOnlyInItsOwnColumn() throws IOException {
        handIn("leeann_21_900_lock.s", 3);
        handIn("ekbo_22_901_lock.s", 4);
        assertThat(fills(TOP + "\"Ng, Cy\",23,21,\n\"Ek, Bo\",22.0,23,<4>\n"))
                .contains("leeann: no row has this id or this name");
    }

    @Test
    void anIdAndANameThatPointApartGiveNoMark() throws IOException {
        handIn("leeann_22_900_lock.s", 3);
        assertThat(fills(TOP + "\"Lee, Ann\",21,,\n\"Ek, Bo\",22,,\n"))
                .contains("leeann: its id is that of row 4 (Ek, Bo), but its name is not");
    }

    @Test
    void anIdInTwoRowsGivesNoMark() throws IOException {
        handIn("leeann_21_900_lock.s", 3);
        assertThat(fills(TOP + "\"Lee, Ann\",21,,\n\"Ek, Bo\",21,,\n")).contains("fits row 3 (Lee, Ann) and row 4");
    }

    @Test
    void namesMayBeInTwoColumns() throws IOException {
        handIn("leeann_21_900_lock.s", 3);
        handIn("Bo Ek.s", 4);
        fills("""
                LastName,FirstName,ID,Section,Lock (8)
                "",,,,Manual Posting
                Points Possible,,,,"1,400.00"
                Lee,Ann,21,A,<600>
                Ek,Bo,22,A,<800>
                """);
    }

    @Test
    void anotherLanguageIsReadByPositionWhereNamesBearItOut() throws IOException {
        handIn("leeann_21_900_lock.s", 3);
        handIn("ngcy_22_901_lock.s", 3);
        fills("""
                Étudiant;Identifiant;Section;Verrou (8)
                Points possibles;;;10,00
                Lee, Ann;21;A;<4,29>
                Ek, Bo;22;A;
                """);
    }

    @Test
    void theMaximumIsFoundUnderAnyLabelAndItsLackIsTold() throws IOException {
        handIn("leeann_21_900_lock.s", 3);
        assertThat(fills("Student,ID,Lock (8)\nMogelijke punten,,14\nAnn Lee,21,<6>\n"))
                .doesNotContain("not scaled");
        assertThat(fills("Student,ID,Lock (8)\nAnn Lee,21,<3>\n")).contains("the scores are not scaled");
    }

    @Test
    void aCellThatIsNotApplicableStays() throws IOException {
        handIn("leeann_21_900_lock.s", 3);
        assertThat(fills(TOP + "Ann Lee,21,,N/A\n")).contains("leeann: the gradebook says N/A");
    }

    @Test
    void aGradebookThatCouldMisleadIsRefused() throws IOException {
        handIn("leeann_21_900_lock.s", 3);
        assertThat(refusalOf("Student,SIS User ID,Lock (8)\nBo Ek,21,\n")).contains("(Student, ID)");
        assertThat(refusalOf(TOP + "Lee, Ann,21,5,\n")).contains("row 3", "more cells");
        assertThat(refusalOf("Student,ID,ID,Lock (8)\nBo Ek,21,22,\n")).contains("several columns called 'ID'");
        assertThat(refusalOf(TOP.replace("7.00", "(read only)"))).contains("maximum as '(read only)'");
    }

    @Test
    void anonymousWorkIsMarkedButReachesNoRow() throws IOException {
        handIn("anon_12345_900_lock.s", 3);
        handIn("LATE_anon_aB3xZ_901_lock.s", 4);
        handIn("anon_Ab3Xz_902_lock.s", 5);
        assertThat(fills(TOP + "\"Lee, Ann\",12345,,\n"))
                .contains("3 students", "anon_12345; ", "the work is anonymous");
        assertThat(read("out/grades.csv")).contains("anon_12345,3,", "anon_aB3xZ,4,7,0,0,4,late", "anon_Ab3Xz,5,");
    }

    @Test
    void theHigherFileIdIsTheLater() throws IOException {
        handIn("leeann_21_999_lock-1.s", 1);
        handIn("leeann_21_1000_lock.s", 2);
        handIn("ekbo_22_800_lock.s", 3);
        handIn("ekbo_22_801_all.zip", zip(Map.of("src/lock.s", earning(4))));
        fills(TOP + "\"Lee, Ann\",21,,<2>\n\"Ek, Bo\",22,,<4>\n");
    }

    @Test
    void aGroupsFileReachesEveryMemberFromOneTest() throws IOException {
        handIn("redteam_LATE_21_900_lock.s", 3);
        handIn("team_21_23_901_lock.s", 5);
        handIn("hoed_25_902_lock.s", 6);
        Path groups = groups("""
                "Lee, Ann",21,22,al,A,Red Team
                "Ek, Bo",22,23,be,A,Red Team
                "Ng, Cy",23,21,cn,A,team_21
                "Wu, Di",24,25,dw,A,team_21
                "Ho, Ed",25,24,eh,A,
                """);
        String book = TOP + "Ann Lee,21,,<3>\nBo Ek,22,,<3>\nCy Ng,23,,<5>\nDi Wu,24,,<5>\nEd Ho,25,,<6>\n";
        assertThat(fills(book, "--groups", groups)).contains("5 students", "Tested 3 of 3", "hoed: in no group");
        assertThat(read("out/grades.csv")).contains("\"Ek, Bo\",3,7,1,2,0,team: Red Team; late");
    }

    @Test
    void withoutTheGroupsOnlyTheMemberWhoseIdIsCertainGetsTheMark() throws IOException {
        handIn("redteam_22_900_lock.s", 3);
        handIn("team_21_23_901_lock.s", 5);
        assertThat(fills(TOP + "Ann Lee,21,,\nBo Ek,22,,<3>\nCy Ng,23,,\n"))
                .contains("redteam: its id is that of row 4 (Bo Ek); if it is a group's work, give --groups");
    }

    @Test
    void groupsOfAnotherSetShareNothing() throws IOException {
        handIn("redteam_21_900_lock.s", 3);
        Path groups = groups("Ann Lee,21,,,,Lab 1\nBo Ek,22,,,,Lab 1\n");
        assertThat(fills(TOP + "Ann Lee,21,,<3>\nBo Ek,22,,\n", "--groups", groups))
                .contains("is it the assignment's group set?");
    }

    @Test
    void membersWhoHandedInDifferentFilesKeepTheirOwnMarks() throws IOException {
        handIn("leeann_21_900_lock.s", 3);
        handIn("ekbo_22_901_lock.s", 4);
        Path groups = groups("\"Lee, Ann\",21,,,,Red\n\"Ek, Bo\",22,,,,Red\n\"Ng, Cy\",23,,,,Red\n");
        assertThat(fills(TOP + "\"Lee, Ann\",21,,<3>\n\"Ek, Bo\",22,,<4>\n\"Ng, Cy\",23,,\n", "--groups", groups))
                .contains("Red: its members handed in different files");
    }

    @Test
    void aGroupWithTwoNamesIsRefused() throws IOException {
        handIn("red_21_900_lock.s", 3);
        Path groups = write("groups.csv", "canvas_user_id,group_name,canvas_group_id\n21,Red,7\n22,Blue,7\n");
        assertThat(refusalOf(TOP, "--groups", groups)).contains("row 3", "calls group 7 'Blue'");
    }

    @Test
    void aStudentInTwoGroupsIsRefused() throws IOException {
        handIn("red_21_900_lock.s", 3);
        assertThat(refusalOf(TOP, "--groups", groups("Ann Lee,21,,,,Red\nAnn Lee,21,,,,Blue\n")))
                .contains("row 3", "a second group");
    }
}
