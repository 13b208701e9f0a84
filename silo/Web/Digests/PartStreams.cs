namespace WindSweep.Silo.Web.Digests;

/// <summary>A stream that is kept as several files, and goes only forwards. It blocks for each file.</summary>
internal abstract class PartStream : Stream
{
    public override bool CanRead => false;

    public override bool CanWrite => false;

    public override bool CanSeek => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Flush()
    {
    }
}

/// <summary>Reads the parts in turn, and has the next one fetched meanwhile.</summary>
internal sealed class PartReader : PartStream
{
    private readonly IEnumerator<Task<ReadOnlyMemory<byte>>> _parts;
    private ReadOnlyMemory<byte> _rest;
    private bool _hasNext;

    public PartReader(IEnumerable<Task<ReadOnlyMemory<byte>>> parts)
    {
        _parts = parts.GetEnumerator();
        _hasNext = _parts.MoveNext();
    }

    public override bool CanRead => true;

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> buffer)
    {
        if (_rest.IsEmpty && _hasNext)
        {
            _rest = _parts.Current.GetAwaiter().GetResult();
            _hasNext = _parts.MoveNext();
        }

        int length = Math.Min(buffer.Length, _rest.Length);
        _rest.Span[..length].CopyTo(buffer);
        _rest = _rest[length..];
        return length;
    }
}

/// <summary>Hands over each part once it is full, and the last one on <see cref="Flush"/>.</summary>
internal sealed class PartWriter(int partBytes, Func<byte[], Task> store) : PartStream
{
    private readonly byte[] _part = new byte[partBytes];
    private int _length;

    public override bool CanWrite => true;

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        while (!buffer.IsEmpty)
        {
            int length = Math.Min(buffer.Length, _part.Length - _length);
            buffer[..length].CopyTo(_part.AsSpan(_length));
            buffer = buffer[length..];
            _length += length;
            if (_length == _part.Length)
            {
                Flush();
            }
        }
    }

    public override void Flush()
    {
        if (_length > 0)
        {
            store(_length == _part.Length ? _part : _part[.._length]).GetAwaiter().GetResult();
            _length = 0;
        }
    }
}
