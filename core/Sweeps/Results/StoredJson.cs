using System.Buffers;
using System.IO.Compression;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using WindSweep.Formats.Text;
using WindSweep.Sweeps.Problems;
using WindSweep.Sweeps.Runs;

namespace WindSweep.Sweeps.Results;

/// <summary>The JSON of every stored file. Each object starts with its format's version.</summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    RespectNullableAnnotations = true,
    Converters = [typeof(RunIdConverter), typeof(SweepStateConverter), typeof(OutcomeJson)])]
[JsonSerializable(typeof(RunRecord))]
[JsonSerializable(typeof(BatchSummary))]
[JsonSerializable(typeof(StoredCells))]
[JsonSerializable(typeof(StoredDigest))]
[JsonSerializable(typeof(StoredSweep))]
[JsonSerializable(typeof(SweepSource))]
[JsonSerializable(typeof(StoredState))]
[JsonSerializable(typeof(StoredCheckpoint))]
[JsonSerializable(typeof(StoredLeases))]
[JsonSerializable(typeof(StoredCluster))]
[JsonSerializable(typeof(StoredFolder))]
internal sealed partial class StoredJson : JsonSerializerContext
{
    /// <summary>
    /// All stored formats but a revision's are at this version. One that moves on needs a migration here.
    /// </summary>
    private const int NewestFormat = 1;

    /// <summary>Does in advance what the first use of a sweep's files would take a tenth of a second for.</summary>
    public static void Prepare()
    {
        TypeOf<StoredSweep>();
        TypeOf<StoredState>();
        TypeOf<StoredLeases>();
        TypeOf<RunRecord>();
    }

    public static byte[] Write<T>(T value) => JsonSerializer.SerializeToUtf8Bytes(value, TypeOf<T>());

    public static T Read<T>(ReadOnlySpan<byte> json, Place place)
    {
        try
        {
            int format = FormatOf(json) ?? throw place.Error("the file is damaged: it has no format version");
            int newest = typeof(T) == typeof(StoredSweep) ? Results.StoredSweep.NewestFormat : NewestFormat;
            if (format > newest)
            {
                throw place.Error(
                    $"format {format} is from a later release of WindSweep; this one reads up to {newest}");
            }

            return JsonSerializer.Deserialize(json, TypeOf<T>()) ?? throw new JsonException("it holds nothing");
        }
        catch (JsonException error)
        {
            throw place.Error($"the file is damaged: {error.Message}");
        }
    }

    public static byte[] Gzip(IEnumerable<byte[]> lines)
    {
        using var bytes = new MemoryStream();
        var quick = new ZLibCompressionOptions { CompressionLevel = 2 };
        using (var zip = new BufferedStream(new GZipStream(bytes, quick), 1 << 16))
        {
            foreach (byte[] line in lines)
            {
                zip.Write(line);
                zip.WriteByte((byte)'\n');
            }
        }

        return bytes.ToArray();
    }

    /// <summary>Reads gzipped JSON Lines.</summary>
    public static List<T> ReadLines<T>(byte[] gzipped, Place place)
    {
        ArraySegment<byte> rented = Gunzip(gzipped, place);
        ReadOnlySpan<byte> text = rented;
        var runs = new RunLineReader();
        List<T> values = [];
        int line = 0;
        foreach (Range range in text.Split((byte)'\n'))
        {
            line++;
            ReadOnlySpan<byte> json = text[range];
            if (!json.IsEmpty)
            {
                values.Add(runs.TryRead(json) is T run ? run : Read<T>(json, place with { Line = line }));
            }
        }

        ArrayPool<byte>.Shared.Return(rented.Array!);
        return values;
    }

    // Into a rented array, since megabytes of garbage for each batch would bring on full collections.
    private static ArraySegment<byte> Gunzip(byte[] gzipped, Place place)
    {
        const int ShortestGzip = 18, UsualRatio = 8;
        try
        {
            using var zip = new GZipStream(new MemoryStream(gzipped), CompressionMode.Decompress);
            byte[] text = ArrayPool<byte>.Shared.Rent(Math.Clamp(gzipped.Length, 1 << 10, 1 << 24) * UsualRatio);
            int length = zip.ReadAtLeast(text, text.Length, throwOnEndOfStream: false);
            while (length == text.Length)
            {
                byte[] larger = ArrayPool<byte>.Shared.Rent(checked(2 * length));
                text.CopyTo(larger, 0);
                ArrayPool<byte>.Shared.Return(text);
                text = larger;
                length += zip.ReadAtLeast(text.AsSpan(length), text.Length - length, throwOnEndOfStream: false);
            }

            // GZipStream takes a cut file for a short one. A whole one ends in its length.
            return gzipped.Length >= ShortestGzip && BitConverter.ToUInt32(gzipped.AsSpan(^4)) == length
                ? new ArraySegment<byte>(text, 0, length)
                : throw place.Error("the file is damaged: it is cut short");
        }
        catch (InvalidDataException)
        {
            throw place.Error("the file is damaged: it is not valid gzip");
        }
    }

    private static int? FormatOf(ReadOnlySpan<byte> json)
    {
        var reader = new Utf8JsonReader(json);
        while (reader.Read())
        {
            bool isTopKey = reader is { TokenType: JsonTokenType.PropertyName, CurrentDepth: 1 };
            if (isTopKey && reader.ValueTextEquals("format"u8))
            {
                bool isNumber = reader.Read() && reader.TokenType == JsonTokenType.Number;
                return isNumber && reader.TryGetInt32(out int format) ? format : null;
            }
        }

        return null;
    }

    private static JsonTypeInfo<T> TypeOf<T>() => (JsonTypeInfo<T>)Default.Options.GetTypeInfo(typeof(T));

    private sealed class SweepStateConverter()
        : JsonStringEnumConverter<SweepState>(JsonNamingPolicy.SnakeCaseLower, allowIntegerValues: false);

    private sealed class RunIdConverter : JsonConverter<RunId>
    {
        public override RunId Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            Runs.RunId.TryParse(reader.GetString(), out RunId run)
                ? run
                : throw new JsonException("a malformed run id");

        public override void Write(Utf8JsonWriter writer, RunId value, JsonSerializerOptions options) =>
            writer.WriteStringValue(value.ToString());
    }
}
