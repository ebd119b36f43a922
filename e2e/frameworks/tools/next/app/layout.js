import Link from "next/link";

export default function Layout({ children }) {
  return (
    <html lang="en">
      <body>
        <Link href="/chart" prefetch={false}>
          Chart
        </Link>
        {children}
      </body>
    </html>
  );
}
