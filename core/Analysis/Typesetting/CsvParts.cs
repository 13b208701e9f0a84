using System.Text;
using WindSweep.Formats.Csv;

namespace WindSweep.Analysis.Typesetting;

/// <summary>Makes the parts of a long CSV file on all cores, and writes them in order.</summary>
internal static class CsvParts
{
    private const int PartsAtOnce = 32;

    public static void Write(TextWriter writer, IEnumerable<Action<CsvOutput>> parts)
    {
        StringBuilder[] texts = [.. Enumerable.Range(0, PartsAtOnce).Select(_ => new StringBuilder())];
        foreach (Action<CsvOutput>[] some in parts.Chunk(PartsAtOnce))
        {
            Jobs.Run([.. some.Zip(texts, Action (part, text) => () => part(new CsvOutput(new StringWriter(text))))]);
            foreach (StringBuilder text in texts)
            {
                writer.Write(text);
                text.Clear();
            }
        }
    }
}
