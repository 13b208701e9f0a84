namespace WindSweep.Tests.Browser.Pages;

public sealed class JourneyTests(Chromium chromium, EmbeddedDashboard server) : PageTest(chromium)
{
    [Fact]
    public async Task PastedSweep_IsWatchedPausedResumedCancelledAndDownloaded()
    {
        await OpenAsync(server.Url, "/submit");
        await Field("Sweep text").FillAsync(SweepTexts.Endless("journey"));
        await Button("Submit").ClickAsync();
        await Expect(Heading).ToHaveTextAsync("journey");

        await Expect(Rows("Leaderboard").First).ToContainTextAsync(":GD");
        await Expect(Tile("Runs done")).Not.ToHaveTextAsync(await Tile("Runs done").TextContentAsync());
        await Expect(Tile("Rate")).ToContainTextAsync("runs/s");

        await Button("Pause").ClickAsync();
        await Expect(State).ToContainTextAsync("Paused");
        await Button("Resume").ClickAsync();
        await Expect(State).ToContainTextAsync("Running");

        await Button("Cancel").ClickAsync();
        await Button("Keep it").ClickAsync();
        Assert.Equal("running", await server.Api.StateOfAsync("journey"));
        await Button("Cancel").ClickAsync();
        await Button("Cancel the sweep").ClickAsync();
        await Expect(State).ToContainTextAsync("Cancelled");
        Assert.Equal("cancelled", await server.Api.StateOfAsync("journey"));

        Assert.Contains("main,borssele-1,M2,", await DownloadAsync("runs.csv"));
        Assert.Contains("<h1>journey</h1>", await DownloadAsync("report.html"));
    }

    [Fact]
    public async Task Overview_ListsSweepsAndSilos_AndNarrowsAsOneTypes()
    {
        await OpenAsync(server.Url, "/");
        await Expect(Rows("Silos")).ToContainTextAsync(["embedded"]);

        await Field("Search by name").PressSequentiallyAsync("smal");

        await Expect(Rows("Sweeps")).ToHaveCountAsync(1);
        await Expect(Rows("Sweeps")).ToContainTextAsync("Done100%140 of 140");
        await Expect(Field("Search by name")).ToBeFocusedAsync();
        await Field("State").SelectOptionAsync("paused");
        await Expect(Card("Sweeps")).ToContainTextAsync("No sweep matches");
    }

    [Fact]
    public async Task Keyboard_AloneCancelsASweep_AndKeepsItsPlaceThroughUpdates()
    {
        await server.Api.SubmitPausedAsync("by-keyboard");
        await OpenAsync(server.Url, "/sweeps/by-keyboard");
        await Expect(State).ToContainTextAsync("Paused");

        await PressAsync("Tab", "Enter", "Tab");
        await Expect(Button("Resume")).ToBeFocusedAsync();
        await PressAsync("Enter");
        await Expect(State).ToContainTextAsync("Running");
        await Expect(Button("Pause")).ToBeFocusedAsync();
        await PressAsync("Tab", "Enter");
        await Expect(Button("Keep it")).ToBeFocusedAsync();
        await PressAsync("Tab", "Enter");

        await Expect(State).ToContainTextAsync("Cancelled");
    }

    [Fact]
    public async Task OnAPhone_PagesFitTheWidth_AndAxeFindsNoFault()
    {
        string run = (string)(await server.Api.GetAsync("/api/sweeps/small/runs")).Items[0]["id"];
        await Page.SetViewportSizeAsync(360, 700);
        foreach (string path in new[] { "/", "/submit", "/sweeps/small", "/sweeps/small/runs", $"/sweeps/small/runs/{run}" })
        {
            await OpenAsync(server.Url, path);
            await Expect(Heading).ToBeVisibleAsync();

            await AssertFitsAPhoneAsync();
            if (path is "/" or "/sweeps/small")
            {
                await AssertAccessibleAsync();
            }
        }
    }

    [Fact]
    public async Task OnAPhone_TheReportFitsTheWidth_AndAxeFindsNoFault()
    {
        await server.Api.SubmitAsync(
            "{name: on-a-phone, repeats: 2, factors: {instance: borssele-1, ma: [IE, GD], iterations: 100}}");
        await server.Api.UntilDoneAsync("on-a-phone");

        await Page.SetContentAsync((await server.Api.GetAsync("/api/sweeps/on-a-phone/report.html")).Text);

        await Expect(Heading).ToHaveTextAsync("on-a-phone");
        await AssertFitsAPhoneAsync();
        await AssertAccessibleAsync();
    }

    [Theory]
    [InlineData("/sweeps/nothing", "There is no sweep 'nothing'.")]
    [InlineData("/sweeps/small/runs/0123456789abcdef-1", "Sweep 'small' has no run 0123456789abcdef-1.")]
    [InlineData("/sweeps/small/constructor", "A sweep has no such page.")]
    [InlineData("/elsewhere", "There is no page at this address.")]
    public async Task WrongAddress_SaysWhatIsMissing_AndLeadsHome(string path, string message)
    {
        await OpenAsync(server.Url, path);

        await Expect(Page.GetByRole(AriaRole.Main)).ToContainTextAsync(message);
        await Link("Go to the overview").ClickAsync();
        await Expect(Heading).ToHaveTextAsync("Overview");
    }

    private async Task PressAsync(params string[] keys)
    {
        foreach (string key in keys)
        {
            await Page.Keyboard.PressAsync(key);
        }
    }
}
