using System.Buffers.Text;
using System.Text;
using System.Text.Json;
using WindSweep.Sweeps.Runs;

namespace WindSweep.Sweeps.Results;

/// <summary>
/// Reads the lines of finished runs just as this release writes them, several times as fast as the serializer.
/// It declines any other line, which the serializer then reads or refuses. One reader serves one batch.
/// </summary>
internal sealed class RunLineReader
{
    private readonly Dictionary<ulong, (byte[] Json, IReadOnlyDictionary<string, string>? Levels)> _factors = [];
    private readonly List<double> _values = [];
    private string[] _names = [];

    public RunRecord? TryRead(ReadOnlySpan<byte> text)
    {
        var line = new LineCursor(text);
        if (!RunId.TryParse(line.Text("{\"format\":1,\"run\":"u8), out RunId run))
        {
            return null;
        }

        var record = new RunRecord
        {
            Run = run,
            Solver = line.Text(",\"solver\":"u8),
            Revision = line.SmallInteger(",\"revision\":"u8),
            Factors = ReadFactors(ref line, run.Cell),
            Repeat = line.SmallInteger(",\"repeat\":"u8),
            Seed = line.Integer(",\"seed\":"u8),
            Outcome = ReadOutcome(ref line),
            Seconds = line.Real("},\"seconds\":"u8),
            Silo = line.Text(",\"silo\":"u8),
            FinishedAt = line.Time(",\"finished_at\":"u8),
        };
        return !line.HasFailed && line.Rest is [(byte)'}'] ? record : null;
    }

    // A quote within a string is escaped, so a key that is searched for cannot be mistaken for a string's content.
    private static byte[]? ReadArtefact(ref LineCursor line)
    {
        if (line.Rest is not [(byte)',', ..] || line.Rest.StartsWith(",\"trace\":"u8))
        {
            return null;
        }

        int length = line.Rest.LastIndexOf(",\"trace\":{"u8);
        ReadOnlySpan<byte> members = line.Take(length >= 0 ? length : line.Rest.LastIndexOf("},\"seconds\":"u8));
        byte[] artefact = line.HasFailed ? [] : [(byte)'{', .. members[1..], (byte)'}'];
        line.Require(IsCompactJson(artefact));
        return artefact;
    }

    private static bool IsCompactJson(ReadOnlySpan<byte> json)
    {
        try
        {
            var reader = new Utf8JsonReader(json);
            return !json.ContainsAny(" \\"u8)
                && reader.Read()
                && reader.TrySkip()
                && reader.BytesConsumed == json.Length;
        }
        catch (JsonException)
        {
            return false;
        }
    }

    private static RunTrace? ReadTrace(ref LineCursor line)
    {
        if (!line.Skip(",\"trace\":"u8))
        {
            return null;
        }

        long[] iterations = line.Numbers<long>("{\"iteration\":["u8, Utf8Parser.TryParse);
        float[] best = line.Numbers<float>(",\"best\":["u8, Utf8Parser.TryParse);
        float[] current = line.Numbers<float>(",\"current\":["u8, Utf8Parser.TryParse);
        string? controlName = line.Skip(",\"control_name\":"u8) ? line.Text([]) : null;
        float[]? control = controlName is null ? null : line.Numbers<float>(",\"control\":["u8, Utf8Parser.TryParse);
        line.Expect("}"u8);
        return new RunTrace(iterations, best, current, controlName, control);
    }

    private Outcome ReadOutcome(ref LineCursor line)
    {
        line.Expect(",\"outcome\":{"u8);
        Scores? initial = null;
        if (line.Skip("\"initial\":"u8))
        {
            initial = ReadScores(ref line);
            line.Expect(","u8);
        }

        line.Expect("\"best\":"u8);
        return new Outcome(ReadScores(ref line))
        {
            Initial = initial,
            Artefact = ReadArtefact(ref line),
            Trace = ReadTrace(ref line),
        };
    }

    // Nearly every line has the names of the line before, and then shares their array.
    private Scores ReadScores(ref LineCursor line)
    {
        _values.Clear();
        line.Expect("{"u8);
        while (!line.HasFailed && !line.Skip("\"objective\":"u8))
        {
            ReadOnlySpan<byte> name = line.Ascii([]);
            if (_values.Count == _names.Length || !Ascii.Equals(name, _names[_values.Count]))
            {
                _names = [.. _names.AsSpan(0, _values.Count), Encoding.ASCII.GetString(name)];
            }

            _values.Add(line.Real(":"u8));
            line.Expect(","u8);
        }

        _names = _names.Length == _values.Count ? _names : _names[.._values.Count];
        _values.Add(line.Real([]));
        line.Expect("}"u8);
        return new Scores(_names, [.. _values]);
    }

    private IReadOnlyDictionary<string, string> ReadFactors(ref LineCursor line, ulong cell)
    {
        line.Expect(",\"factors\":"u8);
        ReadOnlySpan<byte> json = line.Take(line.Rest.IndexOf("},\"repeat\":"u8) + 1);
        if (!_factors.TryGetValue(cell, out var known) || !json.SequenceEqual(known.Json))
        {
            known = (json.ToArray(), TryReadLevels(json));
            _factors[cell] = known;
        }

        line.Require(known.Levels is not null);
        return known.Levels ?? new Dictionary<string, string>();
    }

    private static IReadOnlyDictionary<string, string>? TryReadLevels(ReadOnlySpan<byte> json)
    {
        try
        {
            return JsonSerializer.Deserialize(json, StoredJson.Default.IReadOnlyDictionaryStringString);
        }
        catch (JsonException)
        {
            return null;
        }
    }
}
