using System.Runtime.InteropServices;
using WindSweep.Core.Cabling;

namespace WindSweep.Core.Search;

internal sealed partial class HyperHeuristic
{
    /// <summary>All that has changed since the start. Only the same solver version can read it.</summary>
    public byte[] Save()
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write(Iteration);
        writer.Write(_random.State);
        writer.Write(BestObjective);
        writer.Write(MemoryMarshal.AsBytes(_tallies.AsSpan()));
        writer.Write(MemoryMarshal.AsBytes(_selection.Memory));
        _trace.Save(writer);
        Write(writer, _evaluator.Current);
        Write(writer, _best);
        return bytes.ToArray();
    }

    /// <summary>Goes on from where a search with the same spec and seed was saved. Call it before advancing.</summary>
    public void Restore(byte[] saved)
    {
        using var reader = new BinaryReader(new MemoryStream(saved));
        Iteration = reader.ReadInt64();
        _random.State = reader.ReadUInt64();
        BestObjective = reader.ReadDouble();
        reader.ReadExactly(MemoryMarshal.AsBytes(_tallies.AsSpan()));
        reader.ReadExactly(MemoryMarshal.AsBytes(_selection.Memory));
        _trace.Restore(reader);
        Read(reader, _best);
        _evaluator.Reset(_best);
        Read(reader, _best);
    }

    private static void Write(BinaryWriter writer, Layout layout)
    {
        writer.Write(layout.Count);
        for (int turbine = 0; turbine < layout.Count; turbine++)
        {
            writer.Write(layout.Sites[turbine]);
            writer.Write(layout.Targets[turbine]);
        }
    }

    private static void Read(BinaryReader reader, Layout layout)
    {
        layout.Clear();
        for (int left = reader.ReadInt32(); left > 0; left--)
        {
            layout.Add(reader.ReadInt32(), reader.ReadInt32());
        }
    }
}
