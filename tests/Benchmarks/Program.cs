using System.Runtime.InteropServices;
using WindSweep.Benchmarks;
using WindSweep.Formats.Text;

// dotnet run --project tests/Benchmarks -c Release [-- NAME...]
IBenchmark[] benchmarks = [new LongRuns(), new ShortRuns(), new PaperSweep()];

string[] names = [.. benchmarks.Select(benchmark => benchmark.Name)];
if (args.Except(names).FirstOrDefault() is string unknown)
{
    Console.Error.WriteLine(Spelling.Unknown("benchmark", unknown, names));
    return 2;
}

Console.WriteLine($"{RuntimeInformation.FrameworkDescription}, {RuntimeInformation.RuntimeIdentifier}, "
    + $"{Environment.ProcessorCount} cores{(Baseline.IsPresent ? "" : "; the baseline is absent")}\n");
Console.WriteLine("| case | seconds | baseline | iterations/s | baseline | times as fast |");
Console.WriteLine("| --- | ---: | ---: | ---: | ---: | ---: |");
foreach (IBenchmark benchmark in benchmarks.Where(benchmark => args.Length == 0 || args.Contains(benchmark.Name)))
{
    await foreach ((string name, double iterations, double ours, double theirs) in benchmark.MeasureAsync())
    {
        Console.WriteLine(
            $"| {name} | {ours:F2} | {theirs:F2} | {iterations / ours:N0} | {iterations / theirs:N0} | {theirs / ours:F2} |");
    }
}

return 0;
