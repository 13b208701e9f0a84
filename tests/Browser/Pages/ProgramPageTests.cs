using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace WindSweep.Tests.Browser.Pages;

public sealed class ProgramPageTests(Chromium chromium, ProgramDashboard server) : PageTest(chromium)
{
    private ILocator Main => Page.GetByRole(AriaRole.Main);

    [Fact]
    public async Task SweepPage_LeadsWithResponses_AndHasNothingOfWind()
    {
        await Page.SetViewportSizeAsync(360, 700);
        await OpenAsync(server.Url, "/sweeps/odd");
        await Expect(Card("Response to sort").Locator("svg")).ToContainTextAsync(["gain against sort", "<u>share"]);
        await Expect(Rows("gain by limit and sort").Last.Locator("td")).ToHaveTextAsync(["0", "−2e−7", "−4e−7"]);
        await Expect(Link("Layouts")).ToHaveCountAsync(0);
        await AssertFitsAPhoneAsync();

        await Link("Results").ClickAsync();
        await Expect(Card("Leaderboard")).ToContainTextAsync("By mean gain; higher is better.");
        await Expect(Rows("Heat map of").Locator(".best")).ToHaveTextAsync(["0", "0"]);
        await Expect(Main).Not.ToContainTextAsync(new Regex("Convergence|layout|turbine|EUR"));

        await Link("Findings").ClickAsync();
        await Expect(Card("Findings")).ToContainTextAsync("From sort = 0 to 2, the mean gain falls from 0 to −2.00e−7.");
    }

    [Fact]
    public async Task Runs_AreFilteredByAnyFactor_AndShowTheProgramsNumbers()
    {
        await OpenAsync(server.Url, "/sweeps/odd/runs");
        await Field("status (factor)").SelectOptionAsync(ProgramDashboard.OddLevel);
        await Field("sort").SelectOptionAsync("2");
        await Field("limit").SelectOptionAsync("1");
        await Expect(Rows("Runs")).ToContainTextAsync(["−2e−70.99991", "−2e−70.99992"]);

        await Rows("Runs").Last.GetByRole(AriaRole.Link).ClickAsync();
        await Expect(Tile("gain")).ToHaveTextAsync("−2e−7");
        await Expect(Tile("<u>share")).ToHaveTextAsync("0.99992");
        await Expect(Card("Reproduce")).ToContainTextAsync($"sh answer.sh 2 1 '{ProgramDashboard.OddLevel}' 2");
        await Expect(Main.Locator("svg, u, i")).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task Failure_KeepsTheLinesOfStandardError()
    {
        await OpenAsync(server.Url, "/sweeps/odd/failures");

        Assert.Equal(ProgramDashboard.StandardError, await Rows("Failures").Locator("pre").InnerTextAsync());
        await Expect(Rows("Failures")).ToContainTextAsync("exit code 3");
    }

    [Fact]
    public async Task Check_WithoutAToken_SaysThatOneIsNeeded()
    {
        await FillFormAsync(server.Url, ProgramDashboard.Sweep, "answer.sh", ProgramDashboard.Script);
        await Button("Check").ClickAsync();

        await Expect(Page.Locator("form [role=alert]")).ToContainTextAsync("only with a token");
    }

    [Fact]
    public async Task Rival_IsSubmittedWithItsFile_AndItsRunHasALayoutButNoSearch()
    {
        const string Token = "a-token-of-enough-letters";
        const string Sweep = """
            name: rival
            repeats: 1
            program: {name: mine, command: [cp, found.json, "{layout}"], files: [found.json], layout: layout.json}
            factors: {instance: borssele-1, iterations: 200}
            """;
        using var folder = new ScratchFolder();
        folder.Write("first.yaml", SweepTexts.Quick("first"));
        using var process = new ChildProcess(
            Cli.ClientPath,
            ["run", folder.PathTo("first.yaml"), "--out", folder.PathTo("out"), "--dashboard", "--allow-programs"],
            new Dictionary<string, string> { ["WINDSWEEP_TOKEN"] = Token });
        Uri url = await DashboardProcess.AddressAsync(process);
        string layout = File.ReadAllText(folder.PathTo("out/layouts/borssele-1.json"));
        await OpenAsync(url, "/");
        await SignInAsync(Token);
        await Expect(Heading).ToHaveTextAsync("Overview");

        await FillFormAsync(url, Sweep, "found.json", layout);
        await Button("Submit").ClickAsync();
        await Expect(State).ToContainTextAsync("Done");
        await Link("Runs").ClickAsync();
        await Link("mine, repeat 1").ClickAsync();

        await Expect(Tile("Objective")).ToHaveTextAsync($"{(double)JsonNode.Parse(layout)["objective"]:N0}EUR/MW");
        await Expect(Card("Layout").Locator("svg")).ToBeVisibleAsync();
        await Expect(Main).Not.ToContainTextAsync(new Regex("Trace|Heuristic|its start"));
    }

    private async Task FillFormAsync(Uri url, string sweep, string fileName, string content)
    {
        await OpenAsync(url, "/submit");
        await Field("Sweep text").FillAsync(sweep);
        await Field("Instance files").SetInputFilesAsync(
            new FilePayload { Name = fileName, MimeType = "text/plain", Buffer = Encoding.UTF8.GetBytes(content) });
    }
}
