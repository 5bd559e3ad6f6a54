package lockstep.pages;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import lockstep.testing.Lockstep;
import lockstep.testing.Outcome;
import lockstep.testing.Tools;
import lockstep.testing.Workspace;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** Opens each kind of page in headless Chromium. None may log an error, or ask for anything but itself. */
class BrowserTest extends Workspace {
    private static final String MARKUP = "</script><img src=x>";
    private static final String RACY = "my_acquire: cmpl $0, (%rdi) # " + MARKUP
            + "\njne my_acquire\nmovl $1, (%rdi)\nret\nmy_release: movl $0, (%rdi)\nret\n";

    private static ChromeDriver browser;

    @AfterAll
    static void quit() {
        if (browser != null) {
            browser.quit();
        }
    }

    @BeforeEach
    void start() {
        Tools.require("chromium", "chromedriver");
        if (browser == null) {
            ChromeOptions options = new ChromeOptions()
                    .setBinary(Tools.find("chromium").orElseThrow().toFile())
                    .addArguments(
                            "--headless",
                            "--no-sandbox",
                            "--disable-dev-shm-usage",
                            "--disable-background-networking",
                            "--window-size=1200,900");
            options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "ALL", LogType.PERFORMANCE, "ALL"));
            browser = new ChromeDriver(
                    new ChromeDriverService.Builder()
                            .usingDriverExecutable(
                                    Tools.find("chromedriver").orElseThrow().toFile())
                            .build(),
                    options);
            browser.get("about:blank");
            browser.manage().logs().get(LogType.PERFORMANCE);
        }
    }

    @AfterEach
    void nothingWentWrong() {
        if (browser != null) {
            assertThat(browser.manage().logs().get(LogType.BROWSER).getAll())
                    .noneMatch(entry -> entry.getLevel().intValue() >= Level.WARNING.intValue());
            assertThat(browser.manage().logs().get(LogType.PERFORMANCE).getAll())
                    .map(LogEntry::getMessage)
                    .filteredOn(message -> message.contains("\"Network.requestWillBeSent\""))
                    .isNotEmpty()
                    .allMatch(message -> message.matches(".*\"url\":\"(file:[^\"]*\\.html|data:,)\".*"));
            assertThat(browser.findElements(By.tagName("img"))).isEmpty();
        }
    }

    private void open(String command, Path file, String options) {
        Outcome outcome = Lockstep.command(command, file, options + " --report " + folder.resolve("page.html"));
        assertThat(folder.resolve("page.html")).as(outcome.err()).exists();
        browser.get(folder.resolve("page.html").toUri().toString());
    }

    private static String text(String selector) {
        return browser.findElement(By.cssSelector(selector)).getText();
    }

    private static void press(CharSequence... keys) {
        browser.findElement(By.tagName("body")).sendKeys(keys);
    }

    /** How many pixels of the first canvas have a colour, given as 0xRRGGBB. */
    private static long pixels(int colour) {
        return (Long) browser.executeScript("""
const canvas = document.querySelector('canvas');
const data = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data;
return data.filter((red, at) => at % 4 == 0 && (red << 16 | data[at + 1] << 8 | data[at + 2]) == arguments[0]).length;
""", colour);
    }

    @Test
    void thePlayerStepsWithTheArrowKeys() {
        open("check", write("lock.s", RACY), "--lock my");
        assertThat(text(".counter")).startsWith("step 0 of");
        press(Keys.ARROW_RIGHT, Keys.ARROW_RIGHT, Keys.ARROW_RIGHT, Keys.ARROW_LEFT);
        assertThat(text(".words")).contains("lock.s:1", "reads lock = 0");
        assertThat(text(".moved .next")).contains("jne my_acquire");
        assertThat(text(".moved")).contains(MARKUP);
        assertThat(text(".ending")).isEmpty();
        press(Keys.END);
        assertThat(text(".variables")).contains("lock = 1");
        assertThat(browser.findElements(By.cssSelector(".thread.inside"))).hasSize(2);
        assertThat(text(".ending")).contains("mutual-exclusion");
    }

    @Test
    void thePlayerShowsStoreBuffers() {
        open("check", Lockstep.example("locks/peterson.s"), "--lock peterson");
        press(Keys.END);
        assertThat(text(".buffer")).contains("flag = 1");
        assertThat(text(".variables")).contains("flag = 0");
    }

    @Test
    void aDeadlockShowsItsCycleAndWhoHoldsWhat() {
        open("check", write("p.s", """
.data
a: .zero 40
b: .zero 40
.text
main: movl $a, %ebx; movl $b, %ebp; testl %edi, %edi; jz 1f; xchgl %ebx, %ebp
1: movl %ebx, %edi; call pthread_mutex_lock; movl %ebp, %edi; call pthread_mutex_lock
movl %ebx, %edi; call pthread_mutex_unlock; movl %ebp, %edi; call pthread_mutex_unlock; ret
"""), "--threads 2");
        press(Keys.END);
        assertThat(text(".cycle"))
                .contains("thread 0 waits for b, held by thread 1", "thread 1 waits for a, held by thread 0");
        assertThat(text(".thread h3")).contains("holds a");
    }

    @Test
    void aVerifiedResultShowsItsBoundsAndOutcomes() {
        open(
                "check",
                write("p.s", "main: movl $t, %edi; call puts; movl $3, %eax; ret\n.data\nt: .asciz \"" + MARKUP + "\""),
                "");
        assertThat(text("body")).contains("verified", "Bounds:", "1 outcome", MARKUP);
    }

    @Test
    void aTimelineIsDrawnAndZooms() {
        open(
                "run",
                write("p.s", read(Lockstep.example("races/counter_locked.s")).replace("make it HELD", MARKUP)),
                "--threads 4 -D ROUNDS=50");
        int spinning = 0xe69f00;
        assertThat(pixels(spinning)).isGreaterThan(5000);
        assertThat(text("body")).contains(MARKUP, "count and mutex");
        String all = browser.findElement(By.id("timeline")).getDomAttribute("data-shown");
        browser.findElement(By.cssSelector("[data-zoom]")).click();
        assertThat(browser.findElement(By.id("timeline")).getDomAttribute("data-shown"))
                .isNotEqualTo(all)
                .doesNotStartWith("0 ");
    }

    @Test
    void aComparisonHasThreeChartsEvenIfALockFails() {
        open("compare", write("lock.s", RACY), "--lock tas,my --cores 1,2,4");
        assertThat(browser.findElements(By.tagName("canvas"))).hasSize(3);
        int firstLock = 0xd55e00;
        assertThat(pixels(firstLock)).isGreaterThan(100);
        assertThat(text("table")).contains("cycles/acquire", "failed: breaks mutual exclusion");
    }

    @Test
    void theClassPageGroupsFailuresAndLeadsToTheirFeedback() throws IOException {
        Path assignment = Lockstep.example("assignments/fair_lock");
        Files.createDirectory(folder.resolve("class"));
        write("class/<i>ann & co.s", RACY);
        write("class/bob.s", RACY);
        write("class/cy.s", read(assignment.resolve("reference.s")));
        write("class/di.s", "my_release: my_acquire: incq (%rdi); cmpq $-1, (%rdi); jne my_acquire; ret");
        Lockstep.command(
                List.of(
                        "grade",
                        assignment.resolve("assignment.toml").toString(),
                        folder.resolve("class").toString(),
                        "--out",
                        folder.resolve("out").toString()),
                new byte[0]);

        browser.get(folder.resolve("out/class.html").toUri().toString());
        assertThat(text("#review li")).contains("di", "'Mutual exclusion' is inconclusive");
        assertThat(text("#spread").replaceAll("\\s+", " ")).isEqualTo("Marks 10 1 0 3");
        assertThat(text(".rate h2")).contains("1 passed, 25%");
        assertThat(text(".rate summary")).contains("2", "mutual-exclusion: a read and a write that are not one step");
        browser.findElement(By.cssSelector(".rate summary")).click();
        browser.findElement(By.linkText("<i>ann & co")).click();
        assertThat(text(".lead")).startsWith("<i>ann & co: 0 of");
    }

    @Test
    void aStudentsFeedbackHasThePlayer() {
        Lockstep.command(
                List.of(
                        "grade",
                        Lockstep.example("assignments/fair_lock/assignment.toml")
                                .toString(),
                        write("ann.s", RACY).toString(),
                        "--out",
                        folder.toString()),
                new byte[0]);
        browser.get(folder.resolve("feedback/ann.html").toUri().toString());
        browser.findElement(By.tagName("summary")).click();
        press(Keys.ARROW_RIGHT);
        assertThat(text(".counter")).startsWith("step 1 of");
        assertThat(text(".moved")).contains(MARKUP);
    }
}
