namespace Characterize.Support;

/// <summary>Packs bits, highest first. If stuffed, a zero follows each 0xFF, as JPEG wants.</summary>
internal sealed class BitWriter(bool stuffed)
{
    private readonly List<byte> bytes = [];
    private long pending;
    private int count;

    public void Write(int value, int bits)
    {
        pending = pending << bits | (uint)(value & ((1 << bits) - 1));
        for (count += bits; count >= 8; count -= 8)
        {
            bytes.Add((byte)(pending >> (count - 8)));
            if (stuffed && bytes[^1] == 0xFF)
                bytes.Add(0);
        }
    }

    public byte[] Finish()
    {
        Write(-1, -count & 7);
        return [.. bytes];
    }
}
