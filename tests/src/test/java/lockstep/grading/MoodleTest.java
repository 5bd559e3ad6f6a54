package lockstep.grading;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;

/** Moodle's folders and worksheets. */
class MoodleTest extends Course {
    @Test
    void everyMemberGetsTheTeamsMarkFromOneTest() throws IOException {
        handInToMoodle("Red_2", 3);
        handInToMoodle("Ramp;D 2_1", 5);
        handInToMoodle("Default group", 6);
        String said = fills("""
                Identifier,Full name,Status,Group,Grade,Maximum Grade
                Participant 1,Ann Lee,Submitted,Red,<3>,7.00
                Participant 2,Bo Ek,Submitted,R&D_2,<5>,7.00
                Participant 3,Cy Ng,Submitted,Red,<3>,7.00
                Participant 4,Di Wu,Submitted,Default group,<6>,7.00
                Participant 5,Ed Ho,No submission,Blue,,7.00
                """);
        assertThat(said).contains("5 students", "Tested 3 of 4", "handed in nothing", "Ed Ho");
        assertThat(read("out/grades.csv")).contains("Ann Lee,3,7,1,2,0,team: Red", "Cy Ng,3,7,1,2,0,team: Red");
        assertThat(contents("out/feedback")).hasSize(5);
    }

    @Test
    void aTeamThatIsCalledAfterAStudentIsStillATeam() throws IOException {
        handInToMoodle("Ann Lee_1", 3);
        fills("""
                Identifier,Full name,Status,Group,Grade,Maximum Grade
                Participant 1,Ann Lee,Submitted,Red,,7.00
                Participant 2,Bo Ek,Submitted,Ann Lee,<3>,7.00
                """);
    }

    @Test
    void aGroupsNumberIsNoParticipantsWhereTheWorksheetHasNoGroups() throws IOException {
        handInToMoodle("Red_2", 3);
        assertThat(fills("Identifier,Full name,Grade,Maximum Grade\nParticipant 2,Bo Ek,,7.00\n"))
                .contains("Red: its number is that of row 2 (Bo Ek), but its name is not");
    }

    @Test
    void teamsWhoseFoldersHaveOneNameGetNoMark() throws IOException {
        handInToMoodle("Red_7", 3);
        handInToMoodle("Red_8", 4);
        handInToMoodle("AB_9", 5);
        assertThat(fills("""
                        Identifier,Full name,Status,Group,Grade,Maximum Grade
                        Participant 7,Ann Lee,Submitted,Red,,7.00
                        Participant 8,Bo Ek,Submitted,A/B,,7.00
                        Participant 9,Cy Ng,Submitted,AB,,7.00
                        """)).contains("AB; Red (7); Red (8): several groups have this name");
    }

    @Test
    void olderReleasesGiveEachMemberAFolder() throws IOException {
        handInToMoodle("Red-Ann Lee_1", 3);
        handInToMoodle("Red-Bo Ek_2", 3);
        fills("""
                Identifier,Full name,Status,Group,Grade,Maximum Grade
                Participant 1,Ann Lee,Submitted,Red,<3>,7.00
                Participant 2,Bo Ek,Submitted,Red,<3>,7.00
                """);
    }

    @Test
    void aNamesakeWithAnotherNumberGetsNoMark() throws IOException {
        handInToMoodle("Ann Lee_9", 3);
        assertThat(fills("Identifier,Full name,ID number,Grade,Maximum Grade\nParticipant 1,Ann Lee,9,,7.00\n"))
                .contains("Ann Lee (9): the rows with this name have other numbers");
    }

    @Test
    void anAnonymousWorksheetIsFilledIn() throws IOException {
        handInToMoodle("Participant_31", 3);
        fills("""
                Identifier,Status,Grade,Maximum Grade,Grade can be changed,Last modified (grade)
                Participant 30,No submission,,70.00,Yes,-
                Participant 31,Submitted,<30>,70.00,Yes,-
                """);
    }

    @Test
    void anonymousTeamsAreFilledInInAnyLanguage() throws IOException {
        handInToMoodle("Rot_31", 3);
        assertThat(fills("""
                        ID;Status;Gruppe;Bewertung;Bestwertung;Änderbar
                        Teilnehmer/in30;Abgegeben;Rot;<4,29>;10,00;Ja
                        Teilnehmer/in31;Abgegeben;Blau;;10,00;Ja
                        """)).contains("Teilnehmer/in31");
    }

    @Test
    void anotherLanguageIsReadByPosition() throws IOException {
        handInToMoodle("Zoë Roy_2", 1);
        fills("""
                Identifiant,Nom complet,Numéro,Statut,Note,Note maximale,La note peut être modifiée
                Participant1,Luc Roy,2,Remis,"10,00","10,00",Oui
                Participant2,Zoë Roy,1,Remis,<"1,43">,"10,00",Oui
                """);
    }

    @Test
    void aColumnThatCannotBeToldIsAskedFor() throws IOException {
        handInToMoodle("Luc Roy_1", 1);
        String book = "Identifiant;Nom complet;Note;Note maximale\nParticipant1;Luc Roy;<2>;14\n";
        assertThat(refusalOf(book.replace("<2>", ""))).contains("name one with --column", "Note maximale");
        fills(book, "--column", "Note");
    }

    @Test
    void aMaximumThatOneRowLacksIsRefused() throws IOException {
        handInToMoodle("Ann Lee_1", 3);
        assertThat(refusalOf(
                        "Identifier,Full name,Grade,Maximum Grade\nParticipant 1,Ann Lee,,\nParticipant 2,Bo,,9\n"))
                .contains("row 2", "maximum as ''");
    }

    @Test
    void aScaleIsRefusedInAnyLanguage() throws IOException {
        handInToMoodle("Ann Lee_1", 3);
        String row = "Participant 1,Ann Lee,Submitted,,\"Poor\nGood\",Yes\n";
        assertThat(refusalOf("Identifier,Full name,Status,Grade,Scale,Grade can be changed\n" + row))
                .contains("'Grade'", "is a scale (Poor, Good)");
        assertThat(refusalOf("Identifiant,Nom complet,Statut,Note,Barème,Modifiable\n" + row))
                .contains("'Note'", "is a scale");
    }

    @Test
    void whatStudentsWroteStaysText() throws IOException {
        handInToMoodle("=1+1_5", 3);
        markAll("--gradebook", write("book.csv", """
                Identifier,Full name,Group,Grade,Maximum Grade,Last modified (grade),Online text
                Participant 1,@Ann,=1+1,,7.00,-,=SUM(A1)
                """));
        assertThat(read("out/gradebook.csv")).contains("Participant 1,'@Ann,'=1+1,3,7.00,-,'=SUM(A1)\n");
    }
}
