using WindSweep.Core.Sweeps;
using WindSweep.Formats.Text;

namespace WindSweep.Formats.Sweeps;

/// <summary>Reads a sweep and its instances: from files, from an upload, or from what a store kept of either.</summary>
internal static class SweepReader
{
    /// <summary>Instance paths are relative to the sweep file.</summary>
    public static LoadedSweep Load(string fileOrBuiltIn)
    {
        TextFile sweep = BuiltIn.Sweep(fileOrBuiltIn) ?? BuiltIn.ReadFile(fileOrBuiltIn, "sweep", BuiltIn.SweepNames);
        return Check(sweep, reference =>
        {
            // A sweep written on Windows should run on a Linux cluster too.
            string path = Path.Combine(Path.GetDirectoryName(sweep.Name) ?? "", reference.Text.Replace('\\', '/'));
            return File.Exists(path)
                ? TextFile.Read(path)
                : throw Missing(reference, $"there is no file {Spelling.Quote(reference.Text)} beside the sweep");
        });
    }

    /// <summary>Finds instances by file name among these, or among the built-in ones. It never touches the file system.</summary>
    public static LoadedSweep FromUpload(TextFile sweep, IReadOnlyList<TextFile> instances)
    {
        ILookup<string, TextFile> uploads = instances.ToLookup(file => TextFile.FileNameOf(file.Name));
        var taken = new HashSet<string>();
        return Check(sweep, reference =>
        {
            string name = TextFile.FileNameOf(reference.Text);
            return !uploads.Contains(name) ? throw Missing(reference, $"no file {Spelling.Quote(name)} was uploaded")
                : uploads[name].Count() == 1 && taken.Add(name) ? uploads[name].First()
                : throw reference.Place.Error($"uploads go by file name alone, and {Spelling.Quote(name)} is used twice");
        });
    }

    /// <summary>Lays out a sweep that has been checked before. It builds no layout and reads no file.</summary>
    public static Sweep Open(SweepSource source)
    {
        var instances = new SweepInstances(reference => source.Instances.TryGetValue(reference.Text, out string? text)
            ? new TextFile(reference.Text, text)
            : throw reference.Place.Error($"the instance {Spelling.Quote(reference.Text)} was not stored with the sweep"));
        var file = new SweepFile(new TextFile(source.FileName, source.Text), instances);
        return Expand(file, SafeName.Read(new Field(source.Name, "name", new Place(source.FileName))));
    }

    private static LoadedSweep Check(TextFile text, Func<Field, TextFile> openInstance)
    {
        var instances = new SweepInstances(reference => BuiltIn.Instance(reference.Text) ?? openInstance(reference));
        var file = new SweepFile(text, instances);
        Sweep sweep = Expand(file, file.Definition.Name);
        FarmTrials.Check(sweep, file);
        var source = new SweepSource(sweep.Name, TextFile.FileNameOf(text.Name), text.Text, instances.CanonicalTexts());
        return new LoadedSweep(source, sweep);
    }

    private static Sweep Expand(SweepFile file, string name)
    {
        Sweep sweep = SweepLimits.Expand(file.Definition with { Name = name }, file.Place);
        return sweep.Cells.IsEmpty ? throw file.Place.Error("exclude leaves no combination to run")
            : sweep.Cells.FirstOrDefault(cell => cell.Spec.Pool.IsEmpty) is Cell idle
                ? throw file.PlaceOf(Factor.Heuristics).Error($"{LevelReader.EmptyPool(idle.Spec.Model)}, or an entry in exclude")
            : sweep;
    }

    private static InputException Missing(Field reference, string cause) => reference.Place.Error(
        Path.HasExtension(reference.Text)
            ? cause
            : $"{cause}, and {Spelling.Unknown("built-in instance", reference.Text, BuiltIn.InstanceNames)}");
}
