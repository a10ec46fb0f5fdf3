using System.Security.Cryptography;
using Org.BouncyCastle.Crypto.Digests;

namespace Characterize.Engine.Files;

/// <summary>A running SHA-256: the system's, which is several times as fast, or else Bouncy Castle's.</summary>
internal abstract class Sha256 : IDisposable
{
    public static Sha256 Begin() => SystemCryptography.IsPresent ? new OfSystem() : new Managed();

    public static byte[] Of(ReadOnlySpan<byte> bytes)
    {
        using Sha256 hash = Begin();
        hash.Append(bytes);
        return hash.Finish();
    }

    public abstract void Append(ReadOnlySpan<byte> bytes);

    public abstract byte[] Finish();

    public virtual void Dispose() { }

    private sealed class OfSystem : Sha256
    {
        private readonly IncrementalHash hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);

        public override void Append(ReadOnlySpan<byte> bytes) => hash.AppendData(bytes);

        public override byte[] Finish() => hash.GetHashAndReset();

        public override void Dispose()
        {
            hash.Dispose();
            base.Dispose();
        }
    }

    private sealed class Managed : Sha256
    {
        private readonly Sha256Digest digest = new();

        public override void Append(ReadOnlySpan<byte> bytes) => digest.BlockUpdate(bytes);

        public override byte[] Finish()
        {
            var value = new byte[digest.GetDigestSize()];
            digest.DoFinal(value);
            return value;
        }
    }
}
