namespace Dineof.Formats.Hdf5;

/// <summary>
/// Checks an object's header: a version 2 one by its checksums, and the counts of a version 1 one, which has none.
/// On the way it notes the messages that need <see cref="OlderVersions"/>.
/// </summary>
internal sealed class HeaderCheck
{
    private const string What = "an object's header";

    private readonly StoredBytes _file;
    private readonly Queue<(long Address, long Length)> _continuations = [];
    private readonly HashSet<long> _followed = [];

    private HeaderCheck(StoredBytes file) => _file = file;

    public static void Run(StoredBytes file, long address)
    {
        var start = file.Peek(address, 48);
        if (start.AsSpan().StartsWith("OHDR"u8))
        {
            new HeaderCheck(file).Version2(address, new(start));
        }
        else
        {
            new HeaderCheck(file).Version1(address, new(start));
        }
    }

    private static long PaddedTo8(long size) => (size + 7) & ~7L;

    /// <summary>The values must fit in the message, as they are allocated before they are read.</summary>
    private void CheckAttribute(Fields message)
    {
        const int PartsAreShared = 3;
        var version = message.Integer(1);
        if ((message.Integer(1) & PartsAreShared) != 0 && version > 1)
        {
            return;
        }

        long[] sizes = [.. Enumerable.Range(0, 3).Select(_ => message.Integer(2)).Select(size => version == 1 ? PaddedTo8(size) : size)];
        var datatype = message.Skip(version == 3 ? 1 : 0).Skip(sizes[0]).Part(sizes[1]);
        var dataspace = message.Part(sizes[2]);
        _file.OlderVersions.NoteDatatype(datatype.Rest());
        double bytes = datatype.Skip(4).Integer(4);
        var spaceVersion = dataspace.Integer(1);
        var rank = dataspace.Integer(1);
        var isNull = dataspace.Skip(1).Integer(1) == 2 && spaceVersion > 1;
        dataspace.Skip(spaceVersion == 1 ? 4 : 0);
        for (var d = 0; d < rank; d++)
        {
            bytes *= (ulong)dataspace.Integer(_file.Superblock.LengthSize);
        }

        if (!isNull && bytes > message.Left)
        {
            throw new InvalidDataException($"an attribute claims {bytes:N0} bytes, and has room for {message.Left:N0}");
        }
    }

    private void Version1(long address, Fields prefix)
    {
        const int PrefixSize = 16, MessagePrefix = 8;
        _continuations.Enqueue((address + PrefixSize, prefix.Skip(8).Integer(4)));
        while (_continuations.TryDequeue(out var block))
        {
            var messages = new Fields(_file.Read(block.Address, block.Length, What), block.Address);
            while (messages.Left > 0)
            {
                var message = messages.Part(MessagePrefix);
                CheckMessage((MessageKind)message.Integer(2), messages.Part(message.Integer(2)), flags: message.Integer(1));
            }
        }
    }

    private void Version2(long address, Fields prefix)
    {
        const int HasCreationOrder = 4, HasPhaseChange = 0x10, HasTimes = 0x20;
        var flags = prefix.Skip(5).Integer(1);
        prefix.Skip((flags & HasTimes) != 0 ? 16 : 0).Skip((flags & HasPhaseChange) != 0 ? 4 : 0);
        var size = prefix.Integer(1 << (int)(flags & 3));
        var messagePrefix = (flags & HasCreationOrder) != 0 ? 6 : 4;
        CheckBlock(address, prefix.Position + size + sizeof(uint), prefix.Position);
        while (_continuations.TryDequeue(out var block))
        {
            CheckBlock(block.Address, block.Length, "OCHK"u8.Length);
        }

        void CheckBlock(long start, long length, int before)
        {
            var bytes = _file.Read(start, length, What);
            Fields.RequireChecksum(bytes, What);
            var messages = new Fields(bytes.AsMemory(..^sizeof(uint)), start).Skip(before);
            while (messages.Left > messagePrefix)
            {
                var message = messages.Part(messagePrefix);
                CheckMessage((MessageKind)message.Integer(1), messages.Part(message.Integer(2)), flags: message.Integer(1));
            }
        }
    }

    private void CheckMessage(MessageKind kind, Fields body, long flags)
    {
        const int LiesElsewhere = 2;
        switch (kind)
        {
            case MessageKind.Continuation:
                var address = body.Integer(_file.Superblock.AddressSize);
                _continuations.Enqueue((address, body.Integer(_file.Superblock.LengthSize)));
                if (!_followed.Add(address))
                {
                    throw new InvalidDataException($"{What} continues in itself");
                }

                break;
            case MessageKind.Attribute when (flags & LiesElsewhere) == 0:
                CheckAttribute(body);
                break;
            case MessageKind.Datatype when (flags & LiesElsewhere) == 0:
                _file.OlderVersions.NoteDatatype(body);
                break;
            case MessageKind.Layout:
                _file.OlderVersions.NoteLayout(body);
                break;
            case MessageKind.OldFillValue when (flags & LiesElsewhere) == 0:
                body.Skip(body.Integer(4));
                break;
            case MessageKind.FillValue when (flags & LiesElsewhere) == 0:
                // Version 3 packs its flags in one byte. Only the bit for a given value counts, whatever the one for none says.
                var isGiven = body.Integer(1) >= 3 ? (body.Integer(1) & 0x20) != 0 : body.Skip(2).Integer(1) != 0;
                body.Skip(isGiven ? body.Integer(4) : 0);
                break;
        }
    }
}
