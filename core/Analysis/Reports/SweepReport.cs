using WindSweep.Analysis.Documents;
using WindSweep.Analysis.Studies;
using WindSweep.Analysis.Sweeps;
using WindSweep.Analysis.Typesetting;
using WindSweep.Formats.Layouts;

namespace WindSweep.Analysis.Reports;

/// <summary>A sweep's output folder, and each of its main files as a download. Nothing may add to the digest meanwhile.</summary>
internal static class SweepReport
{
    public static IReadOnlyList<string> Downloads { get; } =
        [ReportFiles.Page, ReportFiles.Runs, ReportFiles.Summary, ReportFiles.Comparisons];

    public static Headline<SweepSummary> Write(SweepDigest digest, string folder)
    {
        var output = new OutputFolder(folder);
        var page = new SweepDocument(digest);
        Headline<SweepSummary>? headline = null;
        Jobs.Run(
            () => output.WriteDocument(ReportFiles.Page, page.Build()),
            () => output.Write(ReportFiles.Comparisons, writer => StudyCsv.WriteComparisons(digest.Study, writer)),
            () => output.Write(ReportFiles.Runs, writer => RunsCsv.Write(digest, writer)),
            () => output.Write(ReportFiles.Summary, writer => StudyCsv.WriteSummary(digest.Study, writer)),
            () => WriteLayouts(digest, output),
            () => headline = SweepHeadline.Of(digest));
        output.Finish();
        return headline!;
    }

    /// <summary>Writes one of the <see cref="Downloads"/>, synchronously, and leaves the stream open.</summary>
    public static void WriteDownload(SweepDigest digest, string name, Stream stream) => OutputFolder.WriteText(stream, name switch
    {
        ReportFiles.Page => writer => HtmlDocument.Write(new SweepDocument(digest).Build(), writer),
        ReportFiles.Runs => writer => RunsCsv.Write(digest, writer),
        ReportFiles.Summary => writer => StudyCsv.WriteSummary(digest.Study, writer),
        ReportFiles.Comparisons => writer => StudyCsv.WriteComparisons(digest.Study, writer),
        _ => throw new ArgumentOutOfRangeException(nameof(name), name, "A sweep has no such download."),
    });

    private static void WriteLayouts(SweepDigest digest, OutputFolder output)
    {
        var names = new FileNames();
        foreach (CellResult best in digest.BestByInstance)
        {
            string name = names.Claim(best.Cell.Spec.Farm.Name) + ".json";
            output.WriteListed(OutputFolder.LayoutsFolder, name, writer => writer.Write(LayoutFile.ToText(best.BestLayout)));
        }
    }
}
