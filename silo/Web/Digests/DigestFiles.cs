using System.IO.Hashing;
using System.Text;
using WindSweep.Analysis.Sweeps;
using WindSweep.Formats.Text;
using WindSweep.Grains.Store;
using WindSweep.Sweeps.Results;

namespace WindSweep.Silo.Web.Digests;

/// <summary>
/// Keeps the digest of a large sweep in the store, from where it is read far faster than from the batches. The
/// batches remain the truth: a saved digest that is damaged, or from other batches or another build, is passed over.
/// </summary>
internal sealed class DigestFiles(SweepStore store)
{
    private const int PartBytes = 8 << 20;
    private const string ListName = "list.json";

    private string ListPath => PathOf(ListName);

    /// <summary>Fills an empty digest, and returns its last batch. After null, the digest must not be used.</summary>
    public async Task<int?> TryRestoreAsync(SweepDigest digest)
    {
        try
        {
            if (await store.Blobs.ReadAsync(ListPath) is not byte[] bytes)
            {
                return null;
            }

            var list = StoredJson.Read<StoredDigest>(bytes, new Place(store.Blobs.Describe(ListPath)));
            if (list.Origin != await OriginAsync(digest, list.LastBatch))
            {
                return null;
            }

            // One part is in use while the next is fetched. New memory for each would take longer than reading it.
            byte[][] buffers = [new byte[PartBytes], new byte[PartBytes]];
            var parts = new PartReader(list.Parts.Select((name, index) => ReadPartAsync(name, buffers[index % 2])));
            using var reader = new BinaryReader(parts, Encoding.UTF8);
            await Task.Run(() => digest.Restore(reader));
            return list.LastBatch;
        }
        catch (Exception error) when (error is InputException or InvalidDataException)
        {
            return null;
        }
    }

    /// <summary>Nothing may add to the digest meanwhile.</summary>
    public async Task SaveAsync(SweepDigest digest, int lastBatch)
    {
        string origin = await OriginAsync(digest, lastBatch);
        List<string> parts = [];
        using (var writer = new BinaryWriter(new PartWriter(PartBytes, part => WritePartAsync(part, parts))))
        {
            await Task.Run(() => digest.Save(writer));
            writer.Flush();
        }

        var list = new StoredDigest { Origin = origin, LastBatch = lastBatch, Parts = [.. parts] };
        await store.Blobs.ReplaceAsync(ListPath, StoredJson.Write(list));

        // The sweep may have been deleted meanwhile.
        string[] kept = await store.ReadStateAsync() is null ? [] : [.. parts, ListName];
        foreach (string name in (await store.Blobs.ListAsync(store.DigestFolder)).Except(kept))
        {
            await store.Blobs.DeleteAsync(PathOf(name));
        }
    }

    // A part is named by its hash, so that two writers cannot spoil each other's.
    private static string NameOf(ReadOnlySpan<byte> part) => $"{XxHash128.HashToUInt128(part):x32}.bin";

    private string PathOf(string name) => $"{store.DigestFolder}/{name}";

    private async Task<string> OriginAsync(SweepDigest digest, int lastBatch)
    {
        int batches = (await store.ListBatchesAsync()).Count(number => number <= lastBatch);
        return $"{digest.Origin}, {batches} batches";
    }

    private async Task<ReadOnlyMemory<byte>> ReadPartAsync(string name, byte[] buffer) =>
        SafeName.IsValid(name)
        && await store.Blobs.ReadAsync(PathOf(name), buffer) is ReadOnlyMemory<byte> part
        && NameOf(part.Span) == name
            ? part
            : throw new InvalidDataException($"part {name} is missing or damaged");

    private Task WritePartAsync(byte[] part, List<string> names)
    {
        names.Add(NameOf(part));
        return store.Blobs.ReplaceAsync(PathOf(names[^1]), part);
    }
}
