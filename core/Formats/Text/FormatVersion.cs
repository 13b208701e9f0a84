namespace WindSweep.Formats.Text;

/// <summary>The optional <c>format</c> key of instance, sweep and layout files.</summary>
internal static class FormatVersion
{
    public const string Key = "format";

    public static void Check(Field? version, int current)
    {
        if (version is Field field && field.Whole(1, int.MaxValue) > current)
        {
            throw field.Place.Error($"this file has format {field.Text}, newer than {current}; update WindSweep");
        }
    }
}
