using System.Text.Json;
using System.Text.Json.Serialization;
using WindSweep.Sweeps.Runs;

namespace WindSweep.Sweeps.Results;

/// <summary>
/// An outcome as it is stored: "initial", "best", the members of the problem's artefact, and "trace".
/// </summary>
internal sealed class OutcomeJson : JsonConverter<Outcome>
{
    public override Outcome Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        try
        {
            return Read(JsonElement.ParseValue(ref reader));
        }
        catch (Exception error) when (error is InvalidOperationException or KeyNotFoundException or FormatException)
        {
            throw new JsonException($"a malformed outcome: {error.Message}");
        }
    }

    public override void Write(Utf8JsonWriter writer, Outcome value, JsonSerializerOptions options) =>
        writer.WriteRawValue(Write(new JsonBytes(), value).Finish(), skipInputValidation: true);

    public static JsonBytes Write(JsonBytes json, Outcome value)
    {
        json.Raw("{"u8);
        if (value.Initial is Scores initial)
        {
            Write(json.Raw("\"initial\":"u8), initial).Raw(","u8);
        }

        Write(json.Raw("\"best\":"u8), value.Best);
        if (value.Artefact is [_, _, _, ..] artefact)
        {
            json.Raw(","u8).Raw(artefact.AsSpan(1..^1));
        }

        if (value.Trace is RunTrace trace)
        {
            Write(json.Raw(",\"trace\":"u8), trace);
        }

        return json.Raw("}"u8);
    }

    private static JsonBytes Write(JsonBytes json, Scores scores)
    {
        json.Raw("{"u8);
        for (int index = 0; index < scores.Names.Length; index++)
        {
            json.Text(scores.Names[index]).Raw(":"u8).Number(scores[index]).Raw(","u8);
        }

        return json.Raw("\"objective\":"u8).Number(scores.Objective).Raw("}"u8);
    }

    private static void Write(JsonBytes json, RunTrace trace)
    {
        json.Raw("{\"iteration\":"u8).Integers(trace.Iteration);
        json.Raw(",\"best\":"u8).Numbers(trace.Best);
        json.Raw(",\"current\":"u8).Numbers(trace.Current);
        if (trace is { ControlName: string name, Control: float[] control })
        {
            json.Raw(",\"control_name\":"u8).Text(name).Raw(",\"control\":"u8).Numbers(control);
        }

        json.Raw("}"u8);
    }

    private static Outcome Read(JsonElement outcome) => new(ReadScores(outcome.GetProperty("best")))
    {
        Initial = outcome.TryGetProperty("initial", out JsonElement initial) ? ReadScores(initial) : null,
        Trace = outcome.TryGetProperty("trace", out JsonElement trace) ? ReadTrace(trace) : null,
        Artefact = ReadArtefact(outcome),
    };

    private static Scores ReadScores(JsonElement scores)
    {
        JsonProperty[] further = [.. scores.EnumerateObject().Where(number => number.Name != Scores.ObjectiveName)];
        double objective = scores.GetProperty(Scores.ObjectiveName).GetDouble();
        double[] values = [.. further.Select(number => number.Value.GetDouble()), objective];
        if (!Array.TrueForAll(values, double.IsFinite))
        {
            throw new FormatException("a number is not finite");
        }

        return new Scores([.. further.Select(number => number.Name)], values);
    }

    private static RunTrace ReadTrace(JsonElement trace)
    {
        float[] Singles(string name) =>
            [.. trace.GetProperty(name).EnumerateArray().Select(number => number.GetSingle())];
        string? controlName = trace.TryGetProperty("control_name", out JsonElement name) ? name.GetString() : null;
        return new RunTrace(
            [.. trace.GetProperty("iteration").EnumerateArray().Select(number => number.GetInt64())],
            Singles("best"),
            Singles("current"),
            controlName,
            controlName is null ? null : Singles("control"));
    }

    private static byte[]? ReadArtefact(JsonElement outcome)
    {
        JsonProperty[] members =
            [.. outcome.EnumerateObject().Where(member => member.Name is not ("initial" or "best" or "trace"))];
        if (members.Length == 0)
        {
            return null;
        }

        using var bytes = new MemoryStream();
        using (var writer = new Utf8JsonWriter(bytes))
        {
            writer.WriteStartObject();
            Array.ForEach(members, member => member.WriteTo(writer));
            writer.WriteEndObject();
        }

        return bytes.ToArray();
    }
}
