declare variable $order as document-node() external;
declare variable $least as xs:int external;

<bulk>{ for $line in $order//line[@count >= $least] return <item>{ string($line/@item) }</item> }</bulk>
