using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Orleans.Connections.Security;
using WindSweep.Formats.Text;

namespace WindSweep.Silo.Clusters;

/// <summary>
/// Both ends show a certificate, and each trusts those that one private authority signed. Host names are not checked,
/// because silos are called by addresses that change; so that authority must sign nothing else.
/// </summary>
internal sealed class MutualTls(X509Certificate2 certificate, X509Certificate2Collection authorities)
{
    public static MutualTls Load(string certificateFile, string keyFile, string authorityFile)
    {
        string certificatePem = TextFile.Read(certificateFile).Text, keyPem = TextFile.Read(keyFile).Text;
        var authorities = new X509Certificate2Collection();
        try
        {
            authorities.ImportFromPem(TextFile.Read(authorityFile).Text);
        }
        catch (CryptographicException)
        {
            authorities.Clear();
        }

        if (authorities.Count == 0)
        {
            throw new Place(authorityFile).Error("this file holds no PEM certificate");
        }

        try
        {
            // Windows cannot use a key that came straight from PEM for TLS.
            using var fromPem = X509Certificate2.CreateFromPem(certificatePem, keyPem);
            var tls = new MutualTls(X509CertificateLoader.LoadPkcs12(fromPem.Export(X509ContentType.Pkcs12), null), authorities);
            return tls.FaultOf(fromPem) is string fault
                ? throw new Place(certificateFile).Error($"{authorityFile} does not vouch for this certificate: {fault}")
                : tls;
        }
        catch (Exception error) when (error is CryptographicException or ArgumentException)
        {
            throw new Place(certificateFile).Error($"this is not a PEM certificate whose unencrypted key is in {keyFile}");
        }
    }

    public void Apply(TlsOptions options)
    {
        options.LocalCertificate = certificate;
        options.ClientCertificateMode = RemoteCertificateMode.RequireCertificate;
        options.RemoteCertificateMode = RemoteCertificateMode.RequireCertificate;
        options.RemoteCertificateValidation = (peer, _, _) => FaultOf(peer) is null;
        options.OnAuthenticateAsClient = (_, handshake) => handshake.TargetHost = "windsweep";
    }

    private string? FaultOf(X509Certificate2 peer)
    {
        using var chain = new X509Chain();
        chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        chain.ChainPolicy.CustomTrustStore.AddRange(authorities);
        chain.ChainPolicy.RevocationMode = X509RevocationMode.NoCheck;
        chain.ChainPolicy.DisableCertificateDownloads = true;
        return chain.Build(peer) ? null : string.Join("; ", chain.ChainStatus.Select(status => status.StatusInformation.Trim()));
    }
}
