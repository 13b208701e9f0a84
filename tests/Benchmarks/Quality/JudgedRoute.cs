using System.Text.Json;
using WindSweep.Benchmarks.Sweeps;
using WindSweep.Tests.Support;

namespace WindSweep.Benchmarks.Quality;

/// <summary>A run of <c>route</c> whose network has been judged. One that breaks a rule stops the benchmark.</summary>
internal sealed record JudgedRoute(int Turbines, double Metres, double BoundMetres, double Gap, bool IsRing)
{
    /// <param name="instance">Has one type of cable at 1 EUR a metre, and its places in its own text.</param>
    public static async Task<JudgedRoute> RunAsync(string instance, double seconds)
    {
        using var folder = new ScratchFolder();
        string layout = folder.PathTo("layout.json");
        JsonElement routed = await Published.AskAsync("route", instance, "--seconds", $"{seconds}", "--out", layout);
        await Published.AskAsync("evaluate", instance, layout);

        using var judge =
            new ChildProcess("/usr/bin/python3", ["-B", Repository.Reference("check_network.py"), instance, layout]);
        double metres = (await judge.WaitAsync()).Expect(0).Json.GetProperty("length_m").GetDouble();
        return new JudgedRoute(
            routed.GetProperty("turbines").GetInt32(),
            metres,
            routed.GetProperty("lower_bound").GetDouble(),
            routed.GetProperty("gap").GetDouble(),
            routed.GetProperty("topology").GetString() == "ring");
    }

    public static string Percent(double share) => $"{100 * share:+0.00;-0.00;0.00} %";
}
